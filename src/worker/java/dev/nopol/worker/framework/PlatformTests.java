package dev.nopol.worker.framework;

import dev.nopol.worker.Batch;
import dev.nopol.worker.Setup;
import dev.nopol.worker.run.Recorder;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the engines of the JUnit Platform. A selector is the class and the test's unique id. */
final class PlatformTests implements Framework {
  private static final Pattern INVOCATION = Pattern.compile("(.*:#)(\\d+)]");
  private static final int MAX_RESUMED_INVOCATIONS = 1000;
  private static final String[] PARALLEL_SWITCHES = {
    "junit.jupiter.execution.parallel.enabled",
    "junit.vintage.execution.parallel.enabled",
    "cucumber.execution.parallel.enabled"
  };

  private final Setup setup;
  private @Nullable Launcher launcher;

  PlatformTests(Setup setup) {
    this.setup = setup;
  }

  @Override
  public boolean accepts(Class<?> type) {
    boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    return !(inner && setup.classNames.contains(type.getEnclosingClass().getName()));
  }

  @Override
  public void run(Class<?> type, Batch batch, Recorder recorder) {
    List<DiscoverySelector> selectors = new ArrayList<>();
    if (batch.isWholeClass()) {
      selectors.add(DiscoverySelectors.selectClass(type));
    } else {
      batch.wanted.stream()
          .filter(batch::includes)
          .forEach(wanted -> selectors.add(byId(batch, wanted)));
    }
    LauncherDiscoveryRequestBuilder request = request(selectors);
    if (batch.isWholeClass() && !batch.done.isEmpty()) {
      resumeInvocations(batch, recorder);
      request.filters(withoutBegun(batch));
    }
    launcher().execute(request.build(), new PlatformListener(batch, recorder));
  }

  /** No filter sees single invocations, so those after the fatal one are asked for by number. */
  private void resumeInvocations(Batch batch, Recorder recorder) {
    Matcher fatal = INVOCATION.matcher(new ArrayList<>(batch.done).get(batch.done.size() - 1));
    if (fatal.matches()) {
      List<DiscoverySelector> later = new ArrayList<>();
      for (int i = 1; i <= MAX_RESUMED_INVOCATIONS; i++) {
        later.add(byId(batch, fatal.group(1) + (Integer.parseInt(fatal.group(2)) + i) + "]"));
      }
      launcher().execute(request(later).build(), new PlatformListener(batch, recorder));
    }
  }

  private static PostDiscoveryFilter withoutBegun(Batch batch) {
    return (TestDescriptor test) -> {
      String selector = batch.className + "/" + test.getUniqueId();
      return FilterResult.includedIf(
          batch.done.stream().noneMatch(done -> done.startsWith(selector)));
    };
  }

  private static DiscoverySelector byId(Batch batch, String selector) {
    return DiscoverySelectors.selectUniqueId(selector.substring(batch.className.length() + 1));
  }

  private LauncherDiscoveryRequestBuilder request(List<DiscoverySelector> selectors) {
    LauncherDiscoveryRequestBuilder request =
        LauncherDiscoveryRequestBuilder.request().selectors(selectors);
    // Lines and probe data belong to a test only if it runs alone.
    for (String parallel : PARALLEL_SWITCHES) {
      request.configurationParameter(parallel, "false");
    }
    if (!setup.includedTags.isEmpty()) {
      request.filters(TagFilter.includeTags(setup.includedTags));
    }
    if (!setup.excludedTags.isEmpty()) {
      request.filters(TagFilter.excludeTags(setup.excludedTags));
    }
    return request;
  }

  private Launcher launcher() {
    if (launcher == null) {
      try {
        launcher = LauncherFactory.openSession().getLauncher();
      } catch (NoSuchMethodError beforeSessions) {
        launcher = LauncherFactory.create();
      }
    }
    return launcher;
  }
}
