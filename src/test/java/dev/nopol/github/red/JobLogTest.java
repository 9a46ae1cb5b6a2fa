package dev.nopol.github.red;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobLogTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '´',
      textBlock =
          """
      TESTS     | Build      | [ERROR] Tests run: 8, Failures: 1, Errors: 0 BUILD FAILURE
      TESTS     | Build      | Tests run: \033[1m8\033[m, Failures: 0, Errors: 2 BUILD FAILURE
      TESTS     | Build      | Failed to execute goal org.apache.maven.plugins:maven-surefire-plugin:3.5.4:test
      TESTS     | Check      | 8 tests completed, 1 failed BUILD FAILED in 9s
      TESTS     | Check      | Execution failed for task ':app:integrationTest'. BUILD FAILED in 9s
      TESTS     | Everything | [         2 tests failed          ]
      UNCLEAR   | Run ./ci.sh| Process completed with exit code 1.
      BUILD     | Build      | Failed to execute goal org.apache.maven.plugins:maven-compiler-plugin:3.14.1:testCompile
      BUILD     | Verify     | Tests run: 8, Failures: 0, Errors: 0 Failed to execute goal com.diffplug.spotless
      BUILD     | Lint       | Failed to execute goal on project docker-client: Could not resolve dependencies
      BUILD     | Lint       | [ERROR] The build could not read 1 project
      BUILD     | Test       | Execution failed for task ':docker:compileTest'. BUILD FAILED in 9s
      BUILD     | Check      | Execution failed for task ':checkstyleTest'. BUILD FAILED in 9s
      BUILD     | Check      | Execution failed for task ':checkFormatTest'. BUILD FAILED in 9s
      ELSEWHERE | Build      | Failed to execute goal org.apache.maven.plugins:maven-deploy-plugin:3.1.4:deploy
      ELSEWHERE | Build      | Execution failed for task ':lib:publishToSonatype'. BUILD FAILED in 9s
      ELSEWHERE | Deploy     | [         0 tests failed          ] 403 Forbidden
      ELSEWHERE | Run actions/checkout@v5 | fatal: unable to access
      """)
  void tellsWhereAJobFailed(JobLog.Failure expected, String step, String log) {
    assertThat(new JobLog(log).failure(step)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      8  | JAVA_HOME: /opt/hostedtoolcache/Java_Zulu_jdk+fx/8.0.392-8/x64
      21 | JAVA_HOME: C:\\hostedtoolcache\\windows\\Java_Temurin-Hotspot_jdk\\21.0.4-7\\x64
      11 | JAVA_HOME: /x/Java_Corretto_jdk/17.0.1/x64;JAVA_HOME: /x/Java_Corretto_jdk/11.0.2/x64
      25 | JAVA_HOME: /opt/hostedtoolcache/graalvm-jdk-25_linux-x64_bin/25.0.0/x64
      17 | JAVA_HOME: /usr/lib/jvm/temurin-17-jdk-amd64
      8  | JAVA_HOME: /x/Java_Zulu_jdk/21.0.1/x64;Java version: 1.8.0_392, vendor: Azul
      17 | Image: ubuntu-24.04
      25 | Image: ubuntu-26.04
      0  | Image: ubuntu-24.04;JAVA_HOME: /home/runner/.sdkman/candidates/java/current
      0  | Image: windows-2025
      """)
  void findsTheJdkThatRanTheBuild(int expected, String lines) {
    assertThat(new JobLog(lines.replace(';', '\n')).jdk()).isEqualTo(expected);
  }
}
