package dev.nopol.testing.confinement;

import dev.nopol.base.Deadline;
import dev.nopol.base.FileTrees;
import dev.nopol.base.TempFolder;
import dev.nopol.project.Module;
import dev.nopol.project.Project;
import dev.nopol.project.TestSettings;
import dev.nopol.testing.agent.WorkerJars;
import dev.nopol.testing.agent.WovenJdks;
import dev.nopol.testing.confinement.KnownEffects.Guess;
import dev.nopol.worker.effects.Effect;
import dev.nopol.worker.effects.GuardSetup;
import dev.nopol.worker.effects.Permits;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets changed code do outside the scratch copy only what the tests did on the unchanged code. The
 * agent in each test JVM enforces that; this learns the permits and hands them out.
 */
public final class Confinement {
  private final Project project;
  private final WorkerJars worker;
  private final WovenJdks jdks;
  private final KnownEffects known;
  private final RefusalNotes notes;
  private final boolean hasUnchangedCode;

  /** The tests that the build has run on the unchanged code for us to learn from. */
  private final Set<Object> learntInBuild = ConcurrentHashMap.newKeySet();

  private final Set<List<Object>> checkedGuesses = ConcurrentHashMap.newKeySet();

  /**
   * What a run of changed code gave.
   *
   * @param refusal what it was refused, as "tried to …"; then it has not passed, whatever it gave
   */
  public record Confined<T>(T value, Optional<String> refusal) {}

  /** Where {@code project} is itself a changed copy, it gets the {@code original}'s permits. */
  public Confinement(
      Project project, WorkerJars worker, Deadline deadline, @Nullable Confinement original) {
    this.project = project;
    this.worker = worker;
    hasUnchangedCode = original == null;
    jdks = original == null ? new WovenJdks(worker, deadline) : original.jdks;
    known = original == null ? new KnownEffects() : original.known;
    notes = original == null ? new RefusalNotes() : original.notes;
  }

  /** From now on, {@code reader} gets a sentence on each effect that is refused. */
  public void reportTo(Consumer<String> reader) {
    notes.sendTo(reader);
  }

  /**
   * Runs the project as it was opened. Unchanged code may do anything, and changed code then too.
   */
  public <T> T firstRun(Function<ConfinedRun, T> tests) {
    return hasUnchangedCode
        ? tests.apply(learning())
        : repeatWhile(refused -> false, tests).value();
  }

  /**
   * Runs changed code. If it is refused what looks like a known effect with another random name or
   * port, the unchanged code runs again to show whether that varies, and if so the changed code.
   *
   * @param tests equal for runs of the same tests
   */
  public <T> Confined<T> trial(
      Object tests, Function<ConfinedRun, T> changed, Consumer<ConfinedRun> unchanged) {
    return repeatWhile(refused -> variesAnyway(tests, refused, unchanged), changed);
  }

  /**
   * Runs changed code by the project's build; both runs take the arguments for its test JVMs. The
   * build may run more than our JVMs did, so at a refusal it first runs the unchanged code.
   *
   * @param testClasses empty for all
   * @param places where the build's copy has each file of the project
   */
  public <T> Confined<T> ofBuild(
      List<String> testClasses,
      UnaryOperator<Path> places,
      Function<List<String>, T> changed,
      Function<List<String>, ?> unchanged) {
    Path copy = places.apply(project.root());
    Consumer<ConfinedRun> asItWas =
        run -> inBuild(run, copy, (folder, arguments) -> unchanged.apply(arguments));
    return repeatWhile(
        refused -> {
          if (!learntInBuild.contains(testClasses)) {
            asItWas.accept(learning());
            learntInBuild.add(testClasses);
          }
          return variesAnyway(testClasses, refused, asItWas);
        },
        run -> inBuild(run, copy, (folder, arguments) -> changed.apply(arguments)));
  }

  /** A run of the build, whose test JVMs get these arguments and share this folder. */
  public interface BuildWork<T> {
    T run(Path folder, List<String> jvmArguments) throws IOException;
  }

  /** Confines the test JVMs of one run of the build. */
  public <T> T inBuild(ConfinedRun run, BuildWork<T> work) {
    return inBuild(run, project.root(), work);
  }

  private <T> T inBuild(ConfinedRun run, Path copy, BuildWork<T> work) {
    try {
      Path folder = Files.createTempDirectory(worker.folder(), "build");
      try {
        GuardSetup setup = setup(testJdks(), copy);
        setup.inBuild = true;
        setup.permits = run.permits();
        return work.run(folder, arguments(setup, folder));
      } finally {
        run.read(new EffectLog(folder));
        TempFolder.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The arguments for a JVM of ours, whose {@link EffectLog} is in {@code folder}. */
  public List<String> jvmArguments(Path jdk, Path folder, Path temporary) throws IOException {
    return arguments(setup(List.of(jdk), project.root(), temporary), folder);
  }

  private ConfinedRun learning() {
    return new ConfinedRun(Permits.EVERYTHING, known::learn);
  }

  /** Repeats a run as long as something that it was refused turns out to be allowed. */
  private <T> Confined<T> repeatWhile(
      Predicate<List<Effect>> nowAllowed, Function<ConfinedRun, T> changed) {
    ConfinedRun run;
    T value;
    do {
      run = new ConfinedRun(known.permits(), effect -> {});
      value = changed.apply(run);
    } while (!run.refused().isEmpty() && nowAllowed.test(run.refused()));
    run.refused().forEach(notes::add);
    return new Confined<>(value, run.refused().stream().findFirst().map(Effect::refusal));
  }

  /** Whether one of these effects is allowed after all. Trials that ask meanwhile wait for it. */
  private synchronized boolean variesAnyway(
      Object tests, List<Effect> refused, Consumer<ConfinedRun> unchanged) {
    List<Guess> guesses =
        refused.stream()
            .filter(effect -> hasUnchangedCode && !known.allow(effect))
            .flatMap(effect -> known.guessesFor(effect).stream())
            .filter(guess -> checkedGuesses.add(List.of(tests, guess.pattern())))
            .toList();
    if (!guesses.isEmpty()) {
      // A diagnosis may have swapped data files, so even this run gets no more than the guesses.
      List<String> permits = new ArrayList<>(known.permits());
      guesses.forEach(guess -> permits.add(guess.permit()));
      unchanged.accept(new ConfinedRun(permits, effect -> adopt(guesses, effect)));
    }
    return refused.stream().anyMatch(known::allow);
  }

  private void adopt(List<Guess> guesses, Effect ofUnchangedCode) {
    if (!known.allow(ofUnchangedCode)) {
      guesses.stream()
          .filter(guess -> Permits.allow(List.of(guess.permit()), ofUnchangedCode))
          .forEach(known::adopt);
    }
  }

  private List<Path> testJdks() {
    return project.modules().stream()
        .map(Module::tests)
        .filter(Objects::nonNull)
        .map(TestSettings::javaHome)
        .distinct()
        .toList();
  }

  private GuardSetup setup(List<Path> jdkHomes, Path... writable) throws IOException {
    GuardSetup setup = new GuardSetup();
    setup.wovenJdks = jdks.of(jdkHomes);
    setup.writable = Stream.of(writable).map(FileTrees::real).map(Path::toString).toList();
    return setup;
  }

  private List<String> arguments(GuardSetup setup, Path folder) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(Files.newOutputStream(folder.resolve(GuardSetup.FILE)))) {
      setup.write(out);
    }
    return worker.asAgent(folder);
  }
}
