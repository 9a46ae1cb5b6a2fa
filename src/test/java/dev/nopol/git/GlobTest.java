package dev.nopol.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Patterns are stored in people's configuration, so what they match must not change. */
final class GlobTest {
  @ParameterizedTest
  @CsvSource({
    "legacy/,         m/legacy/A.java,      true",
    "/legacy,         m/legacy/A.java,      false",
    "./src\\main,     src/main/A.java,      true",
    "src/**Gen.java,  src/a/b/MyGen.java,   true",
    "src/*Gen.java,   src/a/MyGen.java,     false",
    "[ab].java,       a.java,               false",
    "[ab]*.java,      p/[ab]c.java,         true",
    "!A.java,         !A.java,              true",
    "'#old',          #old/A.java,          true",
    "A$*.java,        p/A$1.java,           true",
    "my dir/*,        my dir/A.java,        true",
    "/,               A.java,               false"
  })
  void matches(String pattern, String path, boolean expected) {
    assertThat(Glob.of(pattern).matches(path)).isEqualTo(expected);
  }

  @Provide
  Arbitrary<String> patterns() {
    return path(Arbitraries.of("a", "b", "a", "*", "**", "?", ".j", "[", "+"), 3);
  }

  @Provide
  Arbitrary<String> paths() {
    return path(Arbitraries.of("a", "b", "a", "a", ".j", "[", "+"), 5);
  }

  @Property(seed = "1", tries = 5000)
  void meansWhatTheManualSays(@ForAll("patterns") String pattern, @ForAll("paths") String path) {
    String regex =
        Pattern.compile("\\*\\*/|\\*\\*+|.")
            .matcher(pattern)
            .results()
            .map(
                part ->
                    switch (part.group()) {
                      case "**/" -> "(.*/)?";
                      case "*" -> "[^/]*";
                      case "?" -> "[^/]";
                      default -> part.group().startsWith("**") ? ".*" : Pattern.quote(part.group());
                    })
            .collect(Collectors.joining("", pattern.contains("/") ? "" : "(.*/)?", "(/.*)?"));
    assertThat(Glob.of(pattern).matches(path)).isEqualTo(path.matches(regex));
  }

  private static Arbitrary<String> path(Arbitrary<String> pieces, int depth) {
    Arbitrary<String> name =
        pieces.list().ofMinSize(1).ofMaxSize(2).map(parts -> String.join("", parts));
    return name.list().ofMinSize(1).ofMaxSize(depth).map(names -> String.join("/", names));
  }
}
