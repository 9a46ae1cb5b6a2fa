package dev.nopol.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Shard;
import dev.nopol.result.FailingTest;
import dev.nopol.result.Result;
import dev.nopol.result.SetAside;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DigestTest {
  @Test
  void aCauseIsToldOnceWithItsCount() {
    List<FailingTest> red =
        IntStream.range(0, 30)
            .mapToObj(
                i ->
                    new FailingTest(
                        "T#t" + i,
                        "Cannot mock "
                            + i
                            + FailingTest.CAUSED_BY
                            + (i < 20 ? "no agent" : "no disk"),
                        null,
                        null))
            .toList();
    List<SetAside> aside =
        red.stream().skip(20).map(test -> new SetAside(test.name(), "It wants a disk.")).toList();
    Result result = result(red, List.of(), aside);
    for (String report : List.of(TerminalReport.render(result, false), Markdown.report(result))) {
      assertThat(report)
          .containsOnlyOnce("no agent")
          .containsOnlyOnce("It wants a disk")
          .contains(" and 19 more", " and 9 more")
          .doesNotContain("no disk");
    }
  }

  @Test
  void ofSuspectsThatAllTieOnlyThoseWithAnAngelicValueAreShown() {
    Suspect plain = new Suspect("A.java", 1, 0.5, 1, 3, null, "a();");
    Suspect angelic = new Suspect("A.java", 2, 0.5, 1, 3, "true", "if (b)");
    Suspect lower = new Suspect("A.java", 3, 0.4, 1, 5, null, "c();");
    assertThat(Digest.suspects(result(List.of(), List.of(plain, angelic), List.of())))
        .containsExactly(angelic);
    assertThat(Digest.suspects(result(List.of(), List.of(plain, lower), List.of())))
        .containsExactly(plain, lower);
  }

  private static Result result(
      List<FailingTest> red, List<Suspect> suspects, List<SetAside> aside) {
    return new Result(
        "repair",
        Status.NO_PATCH,
        "None.",
        null,
        null,
        Shard.WHOLE,
        30,
        red,
        suspects,
        List.of(),
        List.of(),
        List.of(),
        Map.of(),
        null,
        aside);
  }
}
