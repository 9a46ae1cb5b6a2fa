package dev.nopol.github.red;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestSignsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '´',
      textBlock =
          """
      true  | Build      | [ERROR] Tests run: 8, Failures: 1, Errors: 0 BUILD FAILURE
      true  | Build      | Tests run: \033[1m8\033[m, Failures: 0, Errors: 2 BUILD FAILURE
      true  | Build      | Failed to execute goal org.apache.maven.plugins:maven-surefire-plugin:3.5.4:test
      true  | Check      | 8 tests completed, 1 failed BUILD FAILED in 9s
      true  | Check      | Execution failed for task ':app:integrationTest'. BUILD FAILED in 9s
      true  | Everything | [         2 tests failed          ]
      true  | Run ./ci.sh| Process completed with exit code 1.
      false | Build      | Failed to execute goal org.apache.maven.plugins:maven-compiler-plugin:3.14.1:testCompile
      false | Verify     | Tests run: 8, Failures: 0, Errors: 0 Failed to execute goal com.diffplug.spotless
      false | Test       | Execution failed for task ':app:compileTest'. BUILD FAILED in 9s
      false | Check      | Execution failed for task ':checkstyleTest'. BUILD FAILED in 9s
      false | Deploy     | [         0 tests failed          ] 403 Forbidden
      false | Run actions/checkout@v5 | fatal: unable to access
      """)
  void tellsFailedTestsFromOtherFailures(boolean expected, String step, String log) {
    assertThat(TestSigns.testsMayHaveFailed(step, log)).isEqualTo(expected);
  }
}
