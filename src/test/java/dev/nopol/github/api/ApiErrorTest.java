package dev.nopol.github.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kohsuke.github.HttpException;

class ApiErrorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '´',
      textBlock =
          """
      403 | Resource not accessible by integration | the permission `contents: write`
      403 | Repository was archived so is read-only. | will not change that
      401 | Bad credentials | has not expired
      422 | refusing to allow a GitHub App to create or update workflow `ci.yml` | may change workflows
      422 | Protected branch update failed | Exempt the branches
      422 | Something new | will not change that
      502 | Bad gateway | again later
      """)
  void keepsTheServersWordsAndAddsTheRemedy(int status, String words, String remedy) {
    String body =
        "{\"message\": \"No\", \"errors\": [\"A\\nB\", {\"message\": \"" + words + "\"}]}";
    assertThat(ApiError.of(new HttpException(body, status, "", "")).explain("contents: write"))
        .contains("No: A B: " + words, remedy);
  }
}
