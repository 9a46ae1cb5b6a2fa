package dev.nopol.project.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.project.Jdk;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class JdkNeedTest {
  private static final List<Jdk> INSTALLED =
      Stream.of(8, 11, 17, 21, 25)
          .map(version -> new Jdk(Path.of("jdk" + version), version))
          .toList();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          17 | 21 | error: release version 21 not supported
          17 | 25 | error: invalid target release: 22
          17 | 11 | Source option 6 is no longer supported. Use 7 or later.
          25 | 17 | error: release version 7 not supported
          17 | 21 | class file has wrong version 65.0, should be 61.0
          17 | 21 | Detected JDK version 17.0.15 (JAVA_HOME=/jdk) is not in the allowed range [21,).
          17 |  8 | Detected JDK Version: 17.0.15 is not in the allowed range [1.8,9).
          25 | 21 | java.lang.NoSuchFieldException: com.sun.tools.javac.code.TypeTag :: UNKNOWN
          17 | 11 | class file has wrong version 61.0, should be 53.0
          17 | 11 | Detected JDK version 17.0.15 (JAVA_HOME=/jdk) is not in the allowed range (,11].
          17 |  8 | Detected JDK Version: 17.0.15 is not in the allowed range [1.8.0,1.9).
          17 | 21 | Detected JDK version 17.0.15 is not in the allowed range [1.8,9),[21,22).
          17 | 21 | Detected JDK Version: 17.0.15 is not in the allowed range 21.
          17 |    | Detected JDK version 17.0.15 is not in the allowed range [17.0.20,).
          17 |  8 | Could not find artifact com.sun:tools:jar:17.0.15 at specified path /jdk/../lib/tools.jar
          17 | 21 | Required Java version 21 is not met by current version: 17.0.15
           8 | 11 | Required Java version [11,) is not met by current version: 1.8.0_504
           8 |    | Ignoring incompatible plugin version 4.0.0: Required Java version 17 is not met
          17 |    | Required Maven version 3.10.1 is not met by current version 3.9.16
          11 | 17 | Apache Maven 4.x requires Java 17 or newer to run.
          11 | 17 | Gradle requires JVM 17 or later to run.
          17 |    | error: release version 99 not supported
          17 |    | Age.java:[5,9] cannot find symbol
          """)
  void picksTheNearestJdkThatFits(int used, Integer picked, String output) {
    assertThat(
            JdkNeed.in(output, used).flatMap(need -> need.pick(INSTALLED, used)).map(Jdk::version))
        .isEqualTo(Optional.ofNullable(picked));
  }

  @Test
  void aPluginThatCrashesIsOnlyAGuessAtAnOlderJdk() {
    String crash = "Execution manifest of goal org.apache.felix:bundle:4.1.0:manifest failed.";

    assertThat(JdkNeed.in(crash, 17)).isEmpty();
    assertThat(JdkNeed.guessedFrom(crash, 17).flatMap(need -> need.pick(INSTALLED, 17)))
        .map(Jdk::version)
        .contains(11);
    assertThat(JdkNeed.guessedFrom("Failed to execute goal a:b:1:c: Compilation failure", 17))
        .isEmpty();
  }

  @Test
  void saysThatAnOlderJdkIsNeeded() {
    assertThat(
            JdkNeed.in("class file has wrong version 61.0, should be 53.0", 17)
                .orElseThrow()
                .advice(17))
        .startsWith("It needs JDK 8 to 16 and ran on 17.");
  }
}
