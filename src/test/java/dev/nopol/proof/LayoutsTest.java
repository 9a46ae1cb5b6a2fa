package dev.nopol.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Edit;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

final class LayoutsTest {
  private static final List<String> ORIGINAL =
      List.of("int   untidy;", "void f() {", "  run(a > b,", "      c);", "  run(a > b);", "}");
  private static final Edit EDIT =
      new Edit(
          Edit.Kind.CONDITION,
          "A.java",
          3,
          "a > b",
          "a >= b",
          List.of("  run(a > b,"),
          List.of("  run(a >= b,"));

  @Test
  void takesTheWholeStatementAndNothingElse() {
    Edit edit = laidOut("int untidy;", "void f() {", "  run(a >= b, c);", "  run(a > b);", "}");

    assertThat(edit.line()).isEqualTo(3);
    assertThat(edit.oldLines()).containsExactly("  run(a > b,", "      c);");
    assertThat(edit.newLines()).containsExactly("  run(a >= b, c);");
  }

  @Test
  void leavesAnEditInAFileThatHadAnotherLayout() {
    assertThat(laidOut("int untidy;", "void f() {", "\trun(a >= b, c);", "\trun(a > b);", "}"))
        .isEqualTo(EDIT);
  }

  @Test
  void leavesAnEditWhoseCodeTheFormatterChanged() {
    assertThat(laidOut("int untidy;", "void f() {", "  run((a >= b), c);", "  run(a > b);", "}"))
        .isEqualTo(EDIT);
  }

  @Property(seed = "11", tries = 64)
  void theEditedFileHasTheFormattersLinesHoweverItWraps(@ForAll @Size(5) List<Boolean> breaks) {
    List<String> tokens = List.of("a", ">=", "b,", "c", ");");
    StringBuilder statement = new StringBuilder("  run(");
    for (int i = 0; i < tokens.size(); i++) {
      statement.append(breaks.get(i) ? "\n      " : " ").append(tokens.get(i));
    }
    List<String> formatted =
        ("int   untidy;\nvoid f() {\n" + statement + "\n  run(a > b);\n}").lines().toList();

    Edit edit = laidOut(formatted.toArray(String[]::new));

    List<String> edited = new ArrayList<>(ORIGINAL);
    List<String> replaced =
        edited.subList(edit.line() - 1, edit.line() - 1 + edit.oldLines().size());
    assertThat(replaced).isEqualTo(edit.oldLines()).isNotEmpty();
    replaced.clear();
    replaced.addAll(edit.newLines());
    assertThat(edited).isEqualTo(formatted);
  }

  private static Edit laidOut(String... formatted) {
    return new Layouts(ORIGINAL, List.of(formatted)).of(List.of(EDIT)).get(0);
  }
}
