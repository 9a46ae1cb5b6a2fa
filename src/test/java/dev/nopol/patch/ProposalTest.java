package dev.nopol.patch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Edit;
import dev.nopol.scoring.Features;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class ProposalTest {
  @Property(seed = "7", tries = 400)
  void theReplacementsBetweenTwoTextsMakeTheSecondAndSoDoTheirLineEdits(
      @ForAll @Chars({'a', 'b', '\n'}) @StringLength(max = 14) String before,
      @ForAll @Chars({'a', 'b', '\n'}) @StringLength(max = 14) String after,
      @ForAll boolean windows) {
    String end = windows ? "\r\n" : "\n";
    SourceFile file = file("A.java", ("{\n" + before + "\n}\n").replace("\n", end));
    String wanted = ("{\n" + after + "\n}\n").replace("\n", end);
    Proposal proposal =
        new Proposal("test", Replacement.between(file, wanted, Edit.Kind.VALUE), Features.NONE);

    assertThat(proposal.texts().getOrDefault(file, file.text())).isEqualTo(wanted);
    List<String> lines = new ArrayList<>(file.text().lines().toList());
    List<Edit> lastFirst = new ArrayList<>(proposal.edits());
    Collections.reverse(lastFirst);
    for (Edit edit : lastFirst) {
      List<String> old = lines.subList(edit.line() - 1, edit.line() - 1 + edit.oldLines().size());
      assertThat(old).isNotEmpty().isEqualTo(edit.oldLines());
      old.clear();
      old.addAll(edit.newLines());
    }
    assertThat(lines).isEqualTo(wanted.lines().toList());
  }

  @Test
  void editsThatShareALineAreOneAndEachFileHasItsDiff() {
    SourceFile one = file("A.java", "a + b\n");
    SourceFile other = file("B.java", "c\n");
    Proposal proposal =
        new Proposal(
            "test",
            List.of(
                Replacement.of(other, new Span(0, 1), "z", Edit.Kind.VALUE),
                Replacement.of(one, new Span(4, 5), "y", Edit.Kind.VALUE),
                Replacement.of(one, new Span(0, 1), "x", Edit.Kind.VALUE)),
            Features.NONE);

    assertThat(proposal.edits())
        .map(Edit::newLines)
        .containsExactly(List.of("x + y"), List.of("z"));
    assertThat(proposal.diff()).containsSubsequence("+++ b/A.java", "+x + y", "+++ b/B.java", "+z");
  }

  private static SourceFile file(String name, String text) {
    return new SourceFile(
        Path.of(name), name, text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
  }
}
