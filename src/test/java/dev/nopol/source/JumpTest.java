package dev.nopol.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JumpTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          No macro [shout] here       | true
          No macro 'shout' here       | true
          No macro \\"shout\\" here     | true
          It can't and won't be empty | false
          Too many operands           | false
          """)
  void aMessageFromTheTestMayHoldItsData(String message, boolean holdsData) {
    String code = "throw new IllegalStateException(\"" + message + "\");";
    Jump.Origin origin = Jump.Origin.EXPECTED_EXCEPTION;

    assertThat(new Jump(code, 0, Features.of(Feature.EXPECTED_MESSAGE), origin).repeatsTestData())
        .isEqualTo(holdsData);
    assertThat(new Jump(code, 0, Features.NONE, origin).repeatsTestData()).isFalse();
  }
}
