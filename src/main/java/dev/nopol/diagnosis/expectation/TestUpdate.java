package dev.nopol.diagnosis.expectation;

import dev.nopol.diagnosis.change.DiagnosisLimits;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.diagnosis.culprit.Rerun;
import dev.nopol.diagnosis.culprit.VariantCompiler;
import dev.nopol.git.ChangedFile;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.SourceLine;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Makes outdated tests expect what the code does now, one assertion after another. */
public record TestUpdate(
    ProjectFiles files, VariantCompiler compiler, Rerun rerun, List<TestResult> passing) {
  /** The edited test sources, if all the red tests then pass; otherwise none. */
  public List<ChangedFile> of(List<TestResult> outdated) {
    Map<TestId, Path> homes = new HashMap<>();
    outdated.forEach(
        test -> new RedTest(test, files).file().ifPresent(file -> homes.put(test.id(), file)));
    // The other rows of a parameterized test share its assertions.
    Set<List<String>> methods = Set.copyOf(outdated.stream().map(TestUpdate::method).toList());
    List<TestId> tests =
        Stream.concat(
                outdated.stream(), passing.stream().filter(test -> methods.contains(method(test))))
            .map(TestResult::id)
            .toList();
    Map<Path, String> texts = new TreeMap<>();
    List<TestResult> red = outdated;
    for (int attempt = 0;
        attempt < DiagnosisLimits.TEST_UPDATES && mend(red, homes, texts);
        attempt++) {
      VariantCompiler.Variant variant = compiler.compile(texts, Set.of());
      List<TestResult> results =
          variant.compiled()
              ? rerun.run(tests, variant.overlays(), Isolation.FRESH_LOADER)
              : List.of();
      if (results.size() < tests.size()) {
        break;
      }
      red = results.stream().filter(test -> test.outcome() != Outcome.PASSED).toList();
      if (red.isEmpty()) {
        return texts.entrySet().stream()
            .map(file -> changed(file.getKey(), file.getValue()))
            .toList();
      }
    }
    return List.of();
  }

  /** Edits the failing assertion of every red test, and says whether each had an edit. */
  private boolean mend(List<TestResult> red, Map<TestId, Path> homes, Map<Path, String> texts) {
    Map<Path, Set<ExpectationEdit>> edits = new HashMap<>();
    for (TestResult test : red) {
      Path file = homes.get(test.id());
      List<ExpectationEdit> own =
          file == null
              ? List.of()
              : editsFor(test, file, FileText.ofJava(texts.computeIfAbsent(file, files::read)));
      if (own.isEmpty()) {
        return false;
      }
      edits.computeIfAbsent(file, key -> new HashSet<>()).addAll(own);
    }
    for (Map.Entry<Path, Set<ExpectationEdit>> file : edits.entrySet()) {
      StringBuilder text = new StringBuilder(texts.get(file.getKey()));
      int limit = text.length();
      for (ExpectationEdit edit :
          file.getValue().stream()
              .sorted(Comparator.comparingInt(ExpectationEdit::start).reversed())
              .toList()) {
        if (edit.end() > limit) {
          return false;
        }
        text.replace(edit.start(), edit.end(), edit.text());
        limit = edit.start();
      }
      texts.put(file.getKey(), text.toString());
    }
    return true;
  }

  private List<ExpectationEdit> editsFor(TestResult test, Path file, FileText text) {
    Failure failure = test.failure();
    // A helper's assertion serves other tests too, so only the test's own lines are edited.
    for (SourceLine at : new RedTest(test, files).linesInTest()) {
      Optional<FileText.Method> method =
          text.methodAt(at.line())
              .filter(it -> at.file().equals(file) && it.name().equals(test.id().methodName()));
      if (method.isPresent() && failure != null) {
        return ExpectationEdit.of(text, method.get(), at.line(), failure);
      }
    }
    return List.of();
  }

  private ChangedFile changed(Path file, String text) {
    Charset charset = files.charsetOf(file);
    return new ChangedFile(
        files.nameOf(file), files.read(file).getBytes(charset), text.getBytes(charset));
  }

  private static List<String> method(TestResult test) {
    return List.of(test.id().className(), test.id().methodName());
  }
}
