package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import dev.nopol.git.FileDiff;
import dev.nopol.result.Diagnosis;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A test update applied to the commit's own bytes, and found to change only expected values.
 *
 * @param files the new content of each changed file
 */
public record VerifiedTestUpdate(Map<String, byte[]> files) {
  private static final int MAX_FILES = 200;

  /** Files among the tests that something runs, or that say which tests run. */
  private static final Pattern NOT_DATA =
      Pattern.compile(
          "(?i).*(\\.(class|jar|sh|bat|cmd|groovy|gradle|kts?|scala|clj|py|feature|story)"
              + "|/(pom|testng[\\w-]*|[\\w-]*suite)\\.xml|/junit-platform\\.properties"
              + "|/(archunit|application[\\w-]*)\\.\\w+|/(META-INF|mockito-extensions)/.*)");

  /** Throws a {@link Refusal} unless the update is one that the repair step could have made. */
  public static VerifiedTestUpdate of(Diagnosis.Remedy claimed, CommitFiles commit)
      throws IOException {
    Charset charset = SourceText.charset(claimed.encoding());
    List<FileDiff> diffs = FileDiff.parse(claimed.diff().getBytes(charset));
    if (diffs.size() > MAX_FILES) {
      throw new Refusal("it updates more than " + MAX_FILES + " files");
    }
    Map<String, byte[]> files = new TreeMap<>();
    for (FileDiff diff : diffs) {
      String file = diff.path();
      SourcePaths.checkPath(file);
      byte[] old =
          commit.read(file).orElseThrow(() -> new Refusal("the commit has no plain file " + file));
      byte[] updated =
          diff.applyTo(
              old, FileDiff.Fit.EXACT, line -> new Refusal("its diff does not fit " + file));
      if (files.put(file, updated) != null) {
        throw new Refusal("it updates " + file + " twice");
      }
      check(file, old, updated, charset);
    }
    return new VerifiedTestUpdate(files);
  }

  private static void check(String file, byte[] old, byte[] updated, Charset charset) {
    boolean expectedFile = SourcePaths.isTestResource(file);
    if (expectedFile && !NOT_DATA.matcher(file).matches()) {
      return;
    }
    if (!file.endsWith(".java")) {
      throw new Refusal(file + " is no expected file among the test resources");
    }
    SourceText before = SourceText.decode(file, old, charset);
    SourceText after = SourceText.decode(file, updated, charset);
    before.checkCharacters(before.text(), after.text().replaceAll("[\r\n]", ""));
    CompilationUnit tree = Syntax.parse(file, before.text());
    if (!SourcePaths.isTest(file, tree)) {
      throw new Refusal(file + " is no test");
    }
    if (!ExpectedValues.allows(tree, Syntax.parse(file, after.text()))) {
      throw new Refusal("the update of " + file + " changes more than expected values");
    }
  }
}
