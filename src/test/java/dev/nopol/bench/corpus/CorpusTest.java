package dev.nopol.bench.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.base.UserException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorpusTest {
  @TempDir Path folder;

  @Test
  void theManifestsHoldBalancedSetsOfCaughtFaults() {
    Corpus corpus = new Corpus(Path.of("benchmark"), folder);
    Map<SeededFault.Kind, Long> kinds =
        corpus.select(List.of("seeded")).stream()
            .collect(
                Collectors.groupingBy(each -> ((SeededFault) each).kind(), Collectors.counting()));

    assertThat(corpus.select(List.of("real"))).hasSize(38);
    assertThat(kinds.values()).hasSize(5).containsOnly(32L);
    assertThat(corpus.select(List.of("aside")))
        .hasSize(55)
        .doesNotContainAnyElementsOf(corpus.select(List.of("quick", "tuning")));
    assertThat(corpus.select(List.of("no-condition"))).hasSizeGreaterThanOrEqualTo(20);
    assertThat(corpus.cases()).map(Case::id).doesNotHaveDuplicates();
    assertThat(corpus.cases())
        .allMatch(
            each -> !each.failingTests().isEmpty() && corpus.releases().contains(each.release()));
    assertThatThrownBy(() -> corpus.select(List.of("cli-*", "nonsense")))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("'nonsense'");
  }

  @Test
  void aFixIsTakenBackWithTheFilesOwnLineEnds() {
    List<RealBug.Hunk> hunks =
        List.of(
            new RealBug.Hunk(List.of(1, 1), List.of(1, 2)),
            new RealBug.Hunk(List.of(3, 3), List.of(4, 3)));
    RealBug bug = new RealBug("id", "g:a", "2", "1", "A.java", hunks, List.of());

    assertThat(bug.revert("new\r\nsame\r\nguard\r\nend", "old\nolder\nsame\nend"))
        .isEqualTo("old\r\nolder\r\nsame\r\nend");
  }
}
