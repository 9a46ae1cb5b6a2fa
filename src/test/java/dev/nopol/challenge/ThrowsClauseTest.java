package dev.nopol.challenge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.patch.SourceFile;
import dev.nopol.worker.challenge.Argument;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThrowsClauseTest {
  @ParameterizedTest(name = "{0} with {1}, {2}: {3}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      if {@code text} is null                         |    | 1  | true
      if <code>text</code> is <code>null</code>       | a  | 1  | false
      if the text is null or empty                    | '' | 1  | true
      if size or text is {@code null}                 |    | 1  | true
      if {@code size < 0}                             | a  | -1 | true
      if size &lt;= 0                                 | a  | 0  | true
      if size is less than or equal to zero           | a  | 0  | true
      if size is less than zero                       | a  | 0  | false
      if size is not positive                         | a  | 0  | true
      if size > 10 - offset                           | a  | 11 | false
      if offset + size > 10                           | a  | 11 | false
      if text is null and the list is full            |    | 1  | false
      if something goes wrong                         |    | -1 | false
      """)
  void onlyPlainWordsApply(String words, @Nullable String text, int size, boolean applies) {
    List<ThrowsClause> clauses = clausesOf(words, "cut", 7);

    assertThat(clauses).extracting(ThrowsClause::exception).containsExactly("Oops");
    List<Argument> arguments =
        List.of(
            text == null ? Argument.NULL : Argument.string(text), Argument.primitive("int", size));
    assertThat(clauses.get(0).appliesTo(arguments)).isEqualTo(applies);
  }

  @Test
  void theCommentOfAnotherMethodDoesNotCount() {
    assertThat(clausesOf("always", "cut", 10)).isEmpty();
  }

  private static List<ThrowsClause> clausesOf(String words, String method, int line) {
    String code =
        """
        /**
         * @throws shop.Oops %s
         * @since 1
         */
        @SuppressWarnings({"unused"})
        <T> void cut(final Map<T, List<T>> text, int size) {
          run();
        }
        void cut(int size) {
          run();
        }
        """
            .formatted(words);
    byte[] bytes = code.getBytes(StandardCharsets.UTF_8);
    return ThrowsClause.of(
        new SourceFile(Path.of("A.java"), "A.java", bytes, StandardCharsets.UTF_8), method, line);
  }
}
