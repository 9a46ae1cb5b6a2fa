package dev.nopol.testing.bybuild;

import dev.nopol.testing.Failure;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a failure back from the stack trace in a report. */
final class PrintedTrace {
  private static final int MOST_CAUSES = 8;
  private static final Pattern FRAME =
      Pattern.compile(
          "(?m)^\\s+at (?:[^\\s(]*/)?([^\\s(/]+)\\.([^.(]+)\\(([^:)]*)(?::(\\d{1,9}))?\\)");

  private PrintedTrace() {}

  /** Takes what tells the project's classes, below the last of which the frames are cut. */
  static Failure read(String trace, Predicate<String> ofTheProject) {
    List<String> parts = List.of(trace.strip().split("\\RCaused by: ", MOST_CAUSES));
    Failure failure = one(parts.get(parts.size() - 1), null, ofTheProject);
    for (int i = parts.size() - 2; i >= 0; i--) {
      failure = one(parts.get(i), failure, ofTheProject);
    }
    return failure;
  }

  private static Failure one(String text, @Nullable Failure cause, Predicate<String> ofTheProject) {
    Matcher first = FRAME.matcher(text);
    String[] heading = (first.find() ? text.substring(0, first.start()) : text).split(":", 2);
    List<StackTraceElement> frames =
        FRAME
            .matcher(text)
            .results()
            .map(
                frame ->
                    new StackTraceElement(
                        frame.group(1),
                        frame.group(2),
                        frame.group(3),
                        frame.group(4) == null ? -1 : Integer.parseInt(frame.group(4))))
            .toList();
    int end = frames.size();
    while (end > 0 && !ofTheProject.test(frames.get(end - 1).getClassName())) {
      end--;
    }
    return new Failure(
        heading[0].strip(),
        heading.length == 2 ? heading[1].strip() : "",
        end == 0 ? frames : frames.subList(0, end),
        cause);
  }
}
