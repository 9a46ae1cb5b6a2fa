package dev.nopol.diagnosis.intent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileRole;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.RecentChange;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.diagnosis.slip.TreeEdit;
import dev.nopol.git.ChangedFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixCluesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    f(a + 1);                                  | true
    open(a, b); if (isOpen(a)) { g(b, a); }    | false
    """)
  void toTakeBackMoreThanADetailIsAnUndoHoweverLargeTheCommit(String now, boolean keeps) {
    EditedFile file = edited("f(a);", now);
    RecentChange.Commit commit =
        new RecentChange.Commit(null, "", List.of(file, edited("", "other();".repeat(99))));

    assertThat(FixClues.keepsMost(commit, new TreeEdit(TreeEdit.Kind.REVERTS, file.parts())))
        .isEqualTo(keeps);
  }

  @Test
  void onlyAFixThatAdaptsShowsThatANewCallCanStay() {
    EditedFile file = edited("f(a == null);", "f(isDate() || a == null);");
    Culprit culprit = new Culprit(file.parts(), List.of(), Culprit.Shown.BY_OVERLAY);
    int or = file.now().text().indexOf("||");

    assertThat(
            FixClues.newWordsKept(
                culprit,
                new TreeEdit(TreeEdit.Kind.ADAPTS, List.of(Part.of(file, or, or + 2, "&&", null)))))
        .containsExactly("isDate");
    assertThat(FixClues.newWordsKept(culprit, new TreeEdit(TreeEdit.Kind.REVERTS, file.parts())))
        .isEmpty();
  }

  static EditedFile edited(String before, String now) {
    String type = "class A {\n  void m() {\n    %s\n  }\n}\n";
    return new EditedFile(
        new ChangedFile(
            "A.java", type.formatted(before).getBytes(UTF_8), type.formatted(now).getBytes(UTF_8)),
        Path.of("A.java"),
        FileRole.MAIN_SOURCE,
        UTF_8);
  }
}
