package dev.nopol.diagnosis.intent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.diagnosis.change.FileText;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommitMessageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      refactor(parser): one loop        | keeps
      [CORE-12] Simplified the lookup   | keeps
      Remove an unnecessary null check  | keeps
      Fix the new warnings of javac     | keeps
      fixes typos/style                 | keeps
      Guard clauses in the parser       | rearranges
      Allow lambdas in templates        | announces
      Mail printed invoices too         | announces
      Extract a method                  | rearranges
      parser: use a switch              | rearranges
      Allow empty names                 | announces
      feat: longer names                | announces
      Names are no longer trimmed       | announces
      Fix rounding of halves            | announces
      Fix                               | nothing
      Update                            | nothing
      User names                        | nothing
      """)
  void readsThePurposeOfASubject(String subject, String purpose) {
    CommitMessage message = new CommitMessage(subject);
    assertThat(
            message.claimsToKeepBehaviour()
                ? "keeps"
                : message.speaksOfRearranging()
                    ? "rearranges"
                    : message.announcesBehaviour() ? "announces" : "nothing")
        .isEqualTo(purpose);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Lock accounts sooner  | isLocked(n)      | true
      Stop after three      | n >= 3           | true
      Refuse overdrafts     | "overdraft"      | true
      Fix the bug in #3     | the.fix(3)       | false
      """)
  void meetsTheWordsOfTheCode(String subject, String code, boolean meets) {
    assertThat(Stems.meet(Stems.of(subject), Stems.of(FileText.ofJava(code).tokens())))
        .isEqualTo(meets);
  }
}
