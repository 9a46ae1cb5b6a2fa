package dev.nopol.backtest.judge;

import dev.nopol.result.Confidence;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One patch that a run offered.
 *
 * @param patch its edits without layout, by which a judgement finds it again
 * @param replaces the conditions that it replaces, for whoever judges it
 * @param matchesFix whether the patched file is the fixed one in all but form
 */
public record JudgedPatch(
    String patch, String replaces, Confidence confidence, String synthesizer, boolean matchesFix) {

  public static JudgedPatch of(Patch patch, boolean matchesFix) {
    return new JudgedPatch(
        patch.edits().stream().map(JudgedPatch::describe).collect(Collectors.joining(" AND ")),
        plain(patch.edits().stream().map(Edit::before).collect(Collectors.joining(" "))),
        patch.confidence(),
        patch.synthesizer(),
        matchesFix);
  }

  private static String describe(Edit edit) {
    String change =
        switch (edit.kind()) {
          default -> edit.after();
          case PRECONDITION ->
              "if (" + edit.after() + ") around " + edit.oldLines().size() + " line(s)";
          case GUARD_EXIT -> "insert " + inserted(edit);
        };
    return Path.of(edit.file()).getFileName() + ":" + edit.line() + " " + plain(change);
  }

  private static String inserted(Edit edit) {
    String before = plain(String.join(" ", edit.oldLines()));
    String after = plain(String.join(" ", edit.newLines()));
    return after.endsWith(before) ? after.substring(0, after.length() - before.length()) : after;
  }

  /** Whitespace outside string and character literals shrinks to one space. */
  private static String plain(String code) {
    return Pattern.compile("(\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+')|\\s+")
        .matcher(code.strip())
        .replaceAll(match -> match.group(1) == null ? " " : "$1");
  }
}
