package dev.nopol.search;

import dev.nopol.expression.Printer;
import dev.nopol.patch.Proposal;
import dev.nopol.patch.SourceFile;
import dev.nopol.scoring.Features;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.source.text.ChangeWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What changed since a good commit.
 *
 * @param lines the changed lines of each file, by its path from the repository's root
 * @param earlierContent a file as it was then
 * @param hasFix whether the diagnosis has a fix for a slip in the change
 */
public record RecentChanges(
    Map<String, Set<Integer>> lines,
    Function<String, Optional<byte[]>> earlierContent,
    boolean hasFix) {
  /** A blank line, a comment, or a declaration without a value. */
  private static final Pattern NOT_EXECUTED =
      Pattern.compile("|//.*|/?\\*.*|(?!return |throw )[\\w.<>\\[\\],? ]+ \\w+;");

  boolean touches(String file, int line) {
    return lines.getOrDefault(file, Set.of()).contains(line);
  }

  boolean touches(Site site) {
    String file = site.file().name();
    return lines.containsKey(file)
        && (site.isStatement() ? withTheGapAbove(site) : site.lines())
            .anyMatch(line -> touches(file, line));
  }

  public boolean touchesMethodOf(Site site) {
    return lines.getOrDefault(site.file().name(), Set.of()).stream()
        .anyMatch(site::isInMethodWithLine);
  }

  /** A guard that was taken out may have stood above lines that are no site. */
  private static IntStream withTheGapAbove(Site statement) {
    SourceFile file = statement.file();
    int first = statement.line();
    while (first > 1 && NOT_EXECUTED.matcher(file.text(file.line(first - 1)).strip()).matches()) {
      first--;
    }
    return IntStream.rangeClosed(first, statement.line());
  }

  /** Tells whether a change at the site brings back a condition that the file has since lost. */
  public Predicate<Change> restoring(Site site) {
    Optional<byte[]> earlier =
        touches(site) ? earlierContent.apply(site.file().name()) : Optional.empty();
    if (earlier.isEmpty()) {
      return change -> false;
    }
    String then = compact(new String(earlier.get(), site.file().charset()));
    String now = compact(site.file().text());

    return change -> {
      if (site.isValue()) {
        return restoresItsLines(change, then, now);
      }
      String condition = compact(Printer.print(change.written()));
      return count(then, condition) > count(now, condition);
    };
  }

  private static boolean restoresItsLines(Change change, String then, String now) {
    String lines =
        compact(
            String.join(
                "\n",
                new Proposal("", List.of(ChangeWriter.write(change)), Features.NONE)
                    .edits()
                    .get(0)
                    .newLines()));
    return then.contains(lines) && !now.contains(lines);
  }

  private static String compact(String code) {
    return code.replaceAll("\\b(if|while|return)\\b", ";").replaceAll("[\\s()]+", "");
  }

  /** Counts whole conditions only, so that keeping one clause of an old one is no undo. */
  private static int count(String code, String condition) {
    int count = 0;
    for (int at = code.indexOf(condition, 1); at >= 0; at = code.indexOf(condition, at + 1)) {
      String rest =
          code.substring(
              at + condition.length(), Math.min(code.length(), at + condition.length() + 1));
      count += ";=".indexOf(code.charAt(at - 1)) >= 0 && !rest.matches("[&|+\\-*.\\d]") ? 1 : 0;
    }
    return count;
  }
}
