package dev.nopol.diagnosis.intent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.git.ChangedFile;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ChangedCommentsTest {
  private static final String BEFORE =
      "enum Unit {\n  // whole units\n  GRAM(1),\n  STONE(2),\n  TON(3);\n}\n";

  @Test
  void aCommentThatStaysDidNotChangeWithTheCodeBelowIt() {
    String now =
        BEFORE
            .replace("GRAM(1)", "GRAM(1) {\n    int f() { return 1; }\n  }")
            .replace("TON(3)", "TON(4)");

    assertThat(wordsAtTheLastHunk(now)).isEmpty();
  }

  @Test
  void aRewordedCommentGivesTheWordsThatCameAndWent() {
    String now = BEFORE.replace("whole", "metric").replace("TON(3)", "TON(4)");

    assertThat(wordsAtTheLastHunk(now)).isEqualTo(Stems.of("whole metric"));
  }

  private static Set<String> wordsAtTheLastHunk(String now) {
    EditedFile file =
        new EditedFile(
            new ChangedFile("Unit.java", BEFORE.getBytes(UTF_8), now.getBytes(UTF_8)),
            Path.of("Unit.java"),
            FileRole.MAIN_SOURCE,
            UTF_8);
    return ChangedComments.around(file.parts().get(file.parts().size() - 1)).changedWords();
  }
}
