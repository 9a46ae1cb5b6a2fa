package dev.nopol.source.syntax;

import dev.nopol.patch.Span;
import dev.nopol.source.text.JavaText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the bodies of methods and initializers without which a parser accepts a file. */
final class UnreadableBodies {
  private static final Pattern TYPE_HEADER =
      Pattern.compile("\\b(class|interface|enum|record)\\s+\\p{javaJavaIdentifierStart}");

  private UnreadableBodies() {}

  /** Takes a text that {@code parses} refuses. Empty if the trouble is not in a body. */
  static List<Span> in(String text, Predicate<String> parses) {
    List<Span> all = bodies(text);
    Predicate<List<Span>> parsesWithout = spans -> parses.test(blanked(text, spans));
    return parsesWithout.test(all) ? among(all, List.of(), parsesWithout) : List.of();
  }

  /** The text with spaces in these spans, so that offsets and lines stay the same. */
  static String blanked(String text, List<Span> spans) {
    StringBuilder rest = new StringBuilder(text);
    for (Span span : spans) {
      for (int at = span.start(); at < span.end(); at++) {
        if (text.charAt(at) != '\n' && text.charAt(at) != '\r') {
          rest.setCharAt(at, ' ');
        }
      }
    }
    return rest.toString();
  }

  /** Bisects {@code suspects}, of which at least one is unreadable, with {@code others} blank. */
  private static List<Span> among(
      List<Span> suspects, List<Span> others, Predicate<List<Span>> parsesWithout) {
    if (suspects.size() <= 1) {
      return suspects;
    }
    List<Span> left = suspects.subList(0, suspects.size() / 2);
    List<Span> right = suspects.subList(left.size(), suspects.size());
    List<Span> found = new ArrayList<>();
    for (boolean isLeft : List.of(true, false)) {
      List<Span> blank = Stream.concat(others.stream(), (isLeft ? right : left).stream()).toList();
      if (!parsesWithout.test(blank)) {
        found.addAll(among(isLeft ? left : right, blank, parsesWithout));
      }
    }
    return found;
  }

  /** What stands between the outermost braces that do not enclose a named type's members. */
  private static List<Span> bodies(String text) {
    String code = JavaText.blanked(text);
    List<Span> bodies = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int at = 0; at < code.length(); at++) {
      char next = code.charAt(at);
      if (depth > 0) {
        depth += next == '{' ? 1 : next == '}' ? -1 : 0;
        if (depth == 0) {
          bodies.add(new Span(start, at));
          start = at + 1;
        }
      } else if (next == '{' || next == '}' || next == ';') {
        depth = next == '{' && !TYPE_HEADER.matcher(code).region(start, at).find() ? 1 : 0;
        start = at + 1;
      }
    }
    return bodies;
  }
}
