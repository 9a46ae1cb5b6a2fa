package dev.nopol.broken;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.git.ChangedFile;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionChangeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          guava | pom.xml | <dependency><artifactId>guava</artifactId>~<version>#</version></dependency>
          guava | a/pom.xml | <artifactId>own</artifactId><dependency>~<version>#</version><artifactId>guava</artifactId></dependency>
          guava | pom.xml | ~<g>#</g>~<dependency><artifactId>guava</artifactId><version>${g}</version></dependency>
          jackson.version | pom.xml | ~<jackson.version>#</jackson.version>
          guava | build.gradle | ~implementation 'com.google.guava:guava:#'
          guava | build.gradle.kts | ~implementation(group = "com.google.guava", name = "guava", version = "#")
          guava | gradle/libs.versions.toml | [versions]~guava = "#"
          guava | gradle/libs.versions.toml | ~g = { module = "com.google.guava:guava", version = "#" }
          guavaVersion | gradle.properties | ~guavaVersion=#
          """)
  void namesTheDependency(String name, String file, String text) {
    assertThat(in(file, text)).containsExactly(new VersionChange(name, "1.2", "2.0-jre", file, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          pom.xml | <parent><artifactId>p</artifactId></parent>~<artifactId>own</artifactId><version>#</version>
          pom.xml | <java.version>#</java.version>
          pom.xml | <maven.compiler.release>#</maven.compiler.release>
          build.gradle | version = '#'
          build.gradle | sourceCompatibility = #
          README.md | implementation 'com.google.guava:guava:#'
          """)
  void otherNumbersAreNoDependency(String file, String text) {
    assertThat(in(file, text)).isEmpty();
  }

  /** The text has ~ for a line end and # for the version; git has converted its line ends. */
  private static List<VersionChange> in(String file, String text) {
    return VersionChange.in(
        List.of(
            new ChangedFile(
                file,
                text.replace("~", "\n").replace("#", "1.2").getBytes(UTF_8),
                text.replace("~", "\r\n").replace("#", "2.0-jre").getBytes(UTF_8))));
  }
}
