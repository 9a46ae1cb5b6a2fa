package dev.nopol.proof;

import dev.nopol.base.Deadline;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Build;
import dev.nopol.project.ReportedTest;
import dev.nopol.testing.confinement.Confinement;
import dev.nopol.testing.confinement.Confinement.Confined;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A build whose copy, which has each source file at one of the {@code places}, is patched for a
 * while. The patched code may do no more outside that copy than a trial.
 */
record PatchedBuild(
    Build build, Confinement confinement, UnaryOperator<Path> places, Deadline deadline) {
  /** What the build said of a patch, in the layout that its formatter gave that. */
  record Answer(Proposal text, Build.Verdict verdict) {}

  /** Empty if there is no build tool to ask. */
  Optional<Answer> judge(Proposal text) {
    Proposal laidOut = formatted(text);
    Confined<Optional<Build.Verdict>> run =
        confined(laidOut, List.of(), arguments -> build.test(arguments, deadline));
    return run.value()
        .map(verdict -> run.refusal().map(PatchedBuild::rejection).orElse(verdict))
        .map(verdict -> new Answer(laidOut, verdict));
  }

  /** What the build reports of some test classes; nothing if they were refused an effect. */
  List<ReportedTest> runTests(Proposal text, List<String> classes) {
    Confined<List<ReportedTest>> run =
        confined(text, classes, arguments -> build.runTests(classes, arguments, deadline));
    return run.refusal().isEmpty() ? run.value() : List.of();
  }

  private <T> Confined<T> confined(
      Proposal text, List<String> classes, Function<List<String>, T> tests) {
    return confinement.ofBuild(
        classes, places, arguments -> with(text, () -> tests.apply(arguments)), tests);
  }

  private static Build.Verdict rejection(String refusal) {
    return new Build.Verdict(false, 0, List.of(), "a test " + refusal);
  }

  /** Does some work while the copy holds the patch. */
  private <T> T with(Proposal text, Supplier<T> work) {
    try {
      text.texts().forEach(this::write);
      return work.get();
    } finally {
      text.texts().keySet().forEach(file -> write(file, file.text()));
    }
  }

  private Proposal formatted(Proposal text) {
    Map<Path, Path> origins =
        text.texts().keySet().stream()
            .map(SourceFile::path)
            .collect(Collectors.toMap(places, Function.identity()));
    return Layouts.laidOut(
        text,
        with(text, () -> build.formatted(origins.keySet(), deadline)).entrySet().stream()
            .collect(Collectors.toMap(file -> origins.get(file.getKey()), Map.Entry::getValue)));
  }

  private void write(SourceFile file, String text) {
    try {
      Files.writeString(places.apply(file.path()), text, file.charset());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
