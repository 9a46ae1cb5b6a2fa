package dev.nopol.project.tool;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Picks from a build's output the lines that say why it failed. */
public final class Excerpt {
  private static final int LINES = 25;
  private static final int LINE_LENGTH = 400;
  private static final Pattern ERROR =
      Pattern.compile(
          "^\\[(ERROR|FATAL)]|(^|: )error: |^e: | FAILED$|^\\[ant:checkstyle] \\[ERROR]|^\\* What went wrong|^The system is out of resources|^java\\.lang\\.\\w+Error");
  private static final Pattern WARNING =
      Pattern.compile("^\\[WARN(ING)?] .*\\.java:|\\.java:\\d+: warning: |^\\[ant:checkstyle]");

  /** The errors that only say that there were warnings. */
  private static final Pattern BLAMES_WARNINGS =
      Pattern.compile("-Werror|(?i:checkstyle)|violation");

  private static final Pattern END =
      Pattern.compile("^\\[(INFO|WARNING|DEBUG)]|^\\* Try|^\\s*$|^> Task|^:\\w");
  private static final Pattern NOISE =
      Pattern.compile(
          "^\\[ERROR]\\s*(-> \\[Help \\d+])?$|To see the full stack|individual test results|dump files|Re-run Maven|For more information about|^\\[ERROR] \\[Help|After correcting the|mvn <(args|goals)>|^\\s+at |^\\* What went wrong");

  private Excerpt() {}

  /** The lines with paths relative to {@code root}, or the output's end if none stands out. */
  public static String of(String output, Path root) {
    List<String> lines =
        output
            .replaceAll("\\e\\[[\\d;]*m", "")
            .replace(root + File.separator, "")
            .replace(root.toString(), ".")
            .lines()
            .toList();
    Set<String> picked = paragraphs(lines, ERROR, WARNING);
    if (picked.stream().anyMatch(BLAMES_WARNINGS.asPredicate())) {
      picked.addAll(paragraphs(lines, WARNING, ERROR));
    }
    Collection<String> shown =
        picked.isEmpty() ? lines.subList(Math.max(0, lines.size() - LINES), lines.size()) : picked;
    return shown.stream()
        .limit(LINES)
        .map(line -> line.length() > LINE_LENGTH ? line.substring(0, LINE_LENGTH) + "..." : line)
        .collect(Collectors.joining("\n"));
  }

  /** The lines that match {@code first}, each with those that continue it. */
  private static Set<String> paragraphs(List<String> lines, Pattern first, Pattern other) {
    Set<String> picked = new LinkedHashSet<>();
    boolean inside = false;
    for (String line : lines) {
      inside =
          first.matcher(line).find()
              || (inside && !END.matcher(line).find() && !other.matcher(line).find());
      if (inside && !NOISE.matcher(line).find()) {
        picked.add(
            line.replaceFirst("^\\[ERROR] ", "")
                .replaceFirst(" -> \\[Help \\d+]$", "")
                .stripTrailing());
      }
    }
    return picked;
  }
}
