package dev.nopol.diagnosis.intent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.diagnosis.change.FileText;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestAuthorshipTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      assertEquals(5, fee(10));   | assertEquals(5, charge(10));     | true
      assertEquals(5, fee(10));   | assertEquals(5, fee(10, EUR));   | true
      assertEquals(5, fee(10));   | assertEquals(6, fee(10));        | false
      assertTrue(isFree(10));     | assertFalse(isFree(10));         | false
      assertEquals(LOW, of(a));   | assertEquals(HIGH, of(a));       | false
      }                           | assertEquals(a, b);              | false
      """)
  void aLineIsRewordedOnlyIfItExpectsTheSame(String before, String now, boolean reworded) {
    assertThat(
            TestAuthorship.rewords(FileText.ofJava(now).tokens(), FileText.ofJava(before).tokens()))
        .isEqualTo(reworded);
  }
}
