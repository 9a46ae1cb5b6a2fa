package dev.nopol.project.tool;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class ExcerptTest {
  private static final String WARNINGS =
      IntStream.range(0, 40)
          .mapToObj(line -> "[WARNING] /copy/Old.java:[" + line + ",1] is deprecated\n")
          .collect(Collectors.joining());

  @Test
  void quotesTheErrorAndNotTheWarningsBeforeIt() {
    assertThat(of(WARNINGS + "[ERROR] /copy/A.java:[5,9] cannot find symbol\n  symbol: yeers\n"))
        .isEqualTo("A.java:[5,9] cannot find symbol\n  symbol: yeers");
  }

  @Test
  void quotesWarningsAfterAnErrorThatBlamesThem() {
    assertThat(of(WARNINGS + "[ERROR] warnings found and -Werror specified\n"))
        .startsWith("warnings found and -Werror specified\n[WARNING] Old.java:[0,1]");
  }

  @Test
  void quotesACrashOfTheCompiler() {
    assertThat(
            of(
                """
                The system is out of resources.
                java.lang.StackOverflowError
                \tat com.sun.tools.javac.comp.Attr.attribTree(Attr.java:674)
                [INFO] BUILD FAILURE
                [ERROR] Compilation failure
                """))
        .isEqualTo(
            "The system is out of resources.\njava.lang.StackOverflowError\nCompilation failure");
  }

  private static String of(String output) {
    return Excerpt.of(output, Path.of("/copy"));
  }
}
