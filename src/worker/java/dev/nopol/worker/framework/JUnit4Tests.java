package dev.nopol.worker.framework;

import dev.nopol.worker.Batch;
import dev.nopol.worker.ReportedName;
import dev.nopol.worker.Setup;
import dev.nopol.worker.run.Recorder;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.experimental.categories.Category;
import org.junit.runner.Description;
import org.junit.runner.Request;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.notification.RunNotifier;
import org.junit.runner.notification.StoppedByUserException;

/** Runs JUnit 4 classes with their own runners. */
final class JUnit4Tests implements Framework {
  private final Setup setup;
  private final Map<Class<?>, Boolean> accepted = new HashMap<>();

  JUnit4Tests(Setup setup) {
    this.setup = setup;
  }

  @Override
  public boolean accepts(Class<?> type) {
    return accepted.computeIfAbsent(type, this::needsJUnit4);
  }

  private boolean needsJUnit4(Class<?> type) {
    if (type.isAnnotationPresent(RunWith.class)) {
      return true;
    }
    if (JUnit3Tests.isTestClass(type)) {
      return hasTags()
          || type.isAnnotationPresent(org.junit.Ignore.class)
          || JUnit3Tests.isOnlyAdapter(type);
    }
    return !Annotations.within(type, "org.junit.Test").isEmpty();
  }

  @Override
  public void run(Class<?> type, Batch batch, Recorder recorder) throws Throwable {
    int[] rows = SomeRows.wantedBy(type, batch);
    Runner runner = rows.length == 0 ? Request.aClass(type).getRunner() : SomeRows.of(type, rows);
    JUnit4Names names = new JUnit4Names(batch.className, runner.getDescription(), rows);
    // Some runners make up their tests as they go; those can only run as a whole.
    boolean selects = batch.isWholeClass() ? !batch.done.isEmpty() : names.knowsAll(batch.wanted);
    if (selects || hasTags()) {
      try {
        new Selection(type, names, selects ? batch : new Batch(batch.className)).apply(runner);
      } catch (NoTestsRemainException nothingLeft) {
        return;
      }
    }
    RunNotifier notifier = new RunNotifier();
    notifier.addListener(new JUnit4Listener(names, recorder, notifier));
    try {
      runner.run(notifier);
    } catch (StoppedByUserException atFirstRedTest) {
      // As the job asked.
    }
  }

  private boolean hasTags() {
    return !setup.includedTags.isEmpty() || !setup.excludedTags.isEmpty();
  }

  /** Lets through the batch's tests that are in the build's categories. */
  private final class Selection extends Filter {
    private final Class<?> type;
    private final JUnit4Names names;
    private final Batch batch;

    Selection(Class<?> type, JUnit4Names names, Batch batch) {
      this.type = type;
      this.names = names;
      this.batch = batch;
    }

    @Override
    public boolean shouldRun(Description description) {
      if (!description.isTest()) {
        return description.getChildren().stream().anyMatch(this::shouldRun);
      }
      List<ReportedName> tests = names.announced(description);
      return (tests.isEmpty() || tests.stream().anyMatch(test -> batch.includes(test.selector)))
          && (setup.includedTags.isEmpty() || isInAny(description, setup.includedTags))
          && (setup.excludedTags.isEmpty() || !isInAny(description, setup.excludedTags));
    }

    private boolean isInAny(Description test, List<String> categories) {
      List<Annotation> annotations = new ArrayList<>(test.getAnnotations());
      Collections.addAll(annotations, type.getAnnotations());
      return annotations.stream()
          .filter(Category.class::isInstance)
          .flatMap(category -> Arrays.stream(((Category) category).value()))
          .anyMatch(category -> isAny(category, categories));
    }

    private boolean isAny(@Nullable Class<?> category, List<String> categories) {
      return category != null
          && (categories.stream().anyMatch(name -> ("." + category.getName()).endsWith("." + name))
              || isAny(category.getSuperclass(), categories)
              || Arrays.stream(category.getInterfaces())
                  .anyMatch(parent -> isAny(parent, categories)));
    }

    @Override
    public String describe() {
      return "the selected tests";
    }
  }
}
