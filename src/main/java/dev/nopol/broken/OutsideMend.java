package dev.nopol.broken;

import dev.nopol.base.UserException;
import dev.nopol.git.OutsideDiff;
import dev.nopol.patch.SourceFile;
import dev.nopol.result.Confidence;
import dev.nopol.result.Edit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The patch that {@code nopol check} was given for a build that fails outside its tests. */
final class OutsideMend {
  static final Edit.Kind KIND = Edit.Kind.STATEMENT;

  private static final Pattern CHECK =
      Pattern.compile("@\\w*Test\\b|\\b(assert|verify|fail)\\w*\\s*\\(");
  private static final Pattern SWITCH_OFF =
      Pattern.compile("@(Disabled|Ignore)\\w*|\\bassume\\w*\\s*\\(|\\benabled\\s*=\\s*false");

  private OutsideMend() {}

  /**
   * Unlike a patch for red tests it may edit the tests, since they often are what fails to compile.
   */
  static void write(OutsideDiff diff, BrokenProject project, Draft draft) throws IOException {
    boolean weakens = false;
    for (String name : diff.paths()) {
      Path path = diff.fileOf(name, project.root());
      if (!name.endsWith(".java") || !project.mayEdit().test(path)) {
        throw new UserException(
            "The patch changes "
                + name
                + ", which is no Java source that a repair may change. Apply that part first, and check the rest.");
      }
      SourceFile old = project.read(name, StandardCharsets.UTF_8);
      byte[] bytes = diff.applyTo(name, old.text().getBytes(old.charset()));
      SourceFile patched = new SourceFile(path, name, bytes, old.charset());
      SourceFile file = project.read(name, patched.charset());
      draft.write(file, patched.text(), KIND);
      weakens |=
          count(CHECK, patched) < count(CHECK, file)
              || count(SWITCH_OFF, patched) > count(SWITCH_OFF, file);
    }
    if (draft.files().isEmpty()) {
      throw new UserException("The patch changes nothing. Check that it is the right file.");
    }
    draft.because(
        "Only the build judged it: code that does not build cannot be compared on new inputs.",
        Confidence.MEDIUM);
    if (weakens) {
      draft.because("It removes or switches off a test or an assertion.", Confidence.LOW);
    }
  }

  private static long count(Pattern pattern, SourceFile file) {
    return pattern
        .matcher(file.text().replaceAll("(?s)//[^\\n]*|/\\*.*?\\*/", ""))
        .results()
        .count();
  }
}
