package dev.nopol.update;

import dev.nopol.git.Diffs;
import dev.nopol.git.Diffs.Difference;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells where the places of an old text lie in a new one, by lines and then by words. */
final class TextAlignment {
  private static final Pattern WORD = Pattern.compile("(?s)[\\p{L}\\p{N}_]+|.");

  /** In chars. */
  private final List<Difference> differences = new ArrayList<>();

  TextAlignment(String was, String now) {
    for (Difference run : inChars(lines(was), lines(now), 0, 0)) {
      differences.addAll(
          inChars(
              words(was.substring(run.oldStart(), run.oldEnd())),
              words(now.substring(run.start(), run.end())),
              run.oldStart(),
              run.start()));
    }
  }

  static List<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  /** With their ends. */
  static List<String> lines(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split("(?<=\n)"));
  }

  static int distance(String was, String now) {
    return new TextAlignment(was, now)
        .differences.stream()
            .mapToInt(run -> run.oldEnd() - run.oldStart() + run.end() - run.start())
            .sum();
  }

  /** Where an offset has moved; what was inserted just there lies before it if {@code late}. */
  int moved(int offset, boolean late) {
    int shift = 0;
    for (Difference run : differences) {
      if (offset < run.oldStart()
          || (offset == run.oldStart() && (!late || offset < run.oldEnd()))) {
        break;
      } else if (offset < run.oldEnd()) {
        return late ? run.end() : run.start();
      }
      shift = run.end() - run.oldEnd();
    }
    return offset + shift;
  }

  private static List<Difference> inChars(
      List<String> was, List<String> now, int oldBase, int base) {
    int[] old = starts(was, oldBase);
    int[] at = starts(now, base);
    return Diffs.fewestBetween(was, now).stream()
        .map(
            run ->
                new Difference(
                    old[run.oldStart()], old[run.oldEnd()], at[run.start()], at[run.end()]))
        .toList();
  }

  private static int[] starts(List<String> parts, int base) {
    int[] starts = new int[parts.size() + 1];
    starts[0] = base;
    for (int i = 0; i < parts.size(); i++) {
      starts[i + 1] = starts[i] + parts.get(i).length();
    }
    return starts;
  }
}
