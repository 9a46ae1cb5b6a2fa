package dev.nopol.bench.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.backtest.judge.JudgedPatch;
import dev.nopol.backtest.judge.Judgements;
import dev.nopol.bench.corpus.Case;
import dev.nopol.bench.corpus.Corpus;
import dev.nopol.result.Confidence;
import dev.nopol.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FiguresTest {
  @TempDir Path folder;

  @Test
  void anUnjudgedPatchCountsAsWrongUntilItsVerdictIsRecorded() throws IOException {
    Path file = Files.writeString(folder.resolve("judgements.json"), "[]");
    List<Case> cases = new Corpus(Path.of("benchmark"), folder).select(List.of("cli-0*"));
    JudgedPatch exact =
        new JudgedPatch("A.java:1 a < b", "a <= b", Confidence.HIGH, "search", true);
    JudgedPatch other = new JudgedPatch("A.java:1 a != b", "a <= b", Confidence.HIGH, "smt", false);
    Results results = new Results(folder, new Mode(Mode.Hint.NONE, false));
    results.save(cases.get(0), new Measurement("repaired", null, 10, null, null, List.of(exact)));
    results.save(
        cases.get(1), new Measurement("repaired", null, 30, null, 900L, List.of(other, exact)));
    results.saveMvnSeconds(cases.get(0), 5);
    results.saveMvnSeconds(cases.get(1), 5);

    assertThat(summary(cases, results, file))
        .contains("| Real bugs | 2 of 3 | 2 (100%) | 1 (50%) | 2 (100%) | 1 | 0 |")
        .contains("| Real bugs | 2 (100%) | 1 of 2 (50%) |")
        .contains("| Real bugs | repaired | 2 | 20.0 | 2 | 4.0 | 6.0 | 900 |");

    new Judgements(file)
        .record(cases.get(1).id(), other, true, "model-labelled", "a never exceeds b");

    assertThat(summary(cases, results, file))
        .contains("| 2 (100%) | 2 (100%) | 2 (100%) | 0 | 0 |");
    assertThat(file).content().contains("model-labelled", "a never exceeds b");
  }

  @Test
  void aDisagreementWithSurefireIsListed() throws IOException {
    Files.writeString(
        folder.resolve("TEST-a.T.xml"),
        """
        <testsuite>
          <testcase classname="a.T" name="same[1]"/><testcase classname="a.T" name="same[2]"/>
          <testcase classname="a.T" name="other"><failure/></testcase>
        </testsuite>
        """);

    List<Agreement.Ran> ours =
        Stream.of("same[1]", "same[2]", "other")
            .map(name -> new Agreement.Ran("a.T", name, Outcome.PASSED))
            .toList();

    assertThat(
            Agreement.of(ours, Agreement.read(List.of(folder.resolve("TEST-a.T.xml"))))
                .differences())
        .containsExactly(
            "a.T#other FAILED: nopol 0, the build 1", "a.T#other PASSED: nopol 1, the build 0");
  }

  private static String summary(List<Case> cases, Results results, Path judgements) {
    List<Score> scores =
        cases.stream()
            .flatMap(
                each ->
                    results
                        .measurement(each)
                        .map(m -> Score.of(each, m, new Judgements(judgements)))
                        .stream())
            .toList();
    return new Figures(cases, scores).summary();
  }
}
