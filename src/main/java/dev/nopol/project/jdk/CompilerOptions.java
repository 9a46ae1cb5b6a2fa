package dev.nopol.project.jdk;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reduces a build's javac options to those that compile one file on the class path. */
public final class CompilerOptions {
  private static final Set<String> KEPT_FLAGS =
      Set.of(
          "-parameters", "--enable-preview", "-proc:none", "-proc:full", "-XDignore.symbol.file");
  private static final Set<String> KEPT_PAIRS =
      Set.of(
          "--release",
          "-source",
          "--source",
          "-target",
          "--target",
          "-processor",
          "-processorpath",
          "--processor-path",
          "--add-modules",
          "--add-exports");

  private CompilerOptions() {}

  public static List<String> essential(List<String> all) {
    List<String> words =
        ClassPathMode.options(all.stream().map(String::strip).toList()).stream()
            .flatMap(
                word ->
                    word.startsWith("--") ? Arrays.stream(word.split("[= ]", 2)) : Stream.of(word))
            .toList();
    List<String> kept = new ArrayList<>();
    for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
      String word = each.next();
      if (KEPT_PAIRS.contains(word) && each.hasNext()) {
        kept.addAll(List.of(word, each.next()));
      } else if (KEPT_FLAGS.contains(word) || word.startsWith("-A")) {
        kept.add(word);
      }
    }
    return List.copyOf(kept);
  }

  /** The language level that essential options ask for. */
  public static int level(List<String> options, int otherwise) {
    return Stream.of("--release", "--source", "-source")
        .map(options::lastIndexOf)
        .filter(index -> index >= 0)
        .map(index -> options.get(index + 1).replaceFirst("^1\\.", ""))
        .filter(level -> level.matches("\\d{1,3}"))
        .map(Integer::parseInt)
        .findFirst()
        .orElse(otherwise);
  }

  public static Optional<Charset> encoding(List<String> all) {
    int index = all.lastIndexOf("-encoding");
    return index < 0 || index + 1 == all.size()
        ? Optional.empty()
        : Optional.of(Charset.forName(all.get(index + 1)));
  }
}
