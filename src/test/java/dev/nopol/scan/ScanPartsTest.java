package dev.nopol.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.nopol.base.Deadline;
import dev.nopol.base.Subprocess;
import dev.nopol.project.Project;
import dev.nopol.repair.Request;
import dev.nopol.testing.Factor;
import dev.nopol.testing.TestId;
import dev.nopol.testing.Variation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanPartsTest {
  @Property(seed = "1", tries = 200)
  void everyVariationSurvivesBeingPrinted(
      @ForAll long seed, @ForAll @IntRange(max = 5000) int index) {
    Variation variation =
        new Variations(seed, new Project(Path.of(""), Path.of(""), List.of())).get(index);
    assertThat(variation.values()).hasSameSizeAs(Factor.values());
    assertThat(Variation.parse(variation.toString())).isEqualTo(variation);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "random",
        "random=x",
        "clock=noon",
        "zone=Mars/Base",
        "locale=",
        "weather=rain"
      })
  void aWrongVariationIsRefusedWithExamples(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Variation.parse(text))
        .withMessageContaining("random=7");
  }

  @Property(seed = "1", tries = 200)
  void shrinkingKeepsJustTheTestsThatPolluteTogether(
      @ForAll @Size(min = 1, max = 3) Set<@IntRange(max = 99) Integer> polluters) {
    List<Integer> all = IntStream.range(0, 100).boxed().toList();
    assertThat(Pollution.shrink(all, tests -> tests.containsAll(polluters)))
        .containsExactlyElementsOf(new TreeSet<>(polluters));
  }

  @Test
  void aTestsNameStaysOneWordOfTheCommand() throws IOException {
    TestId test = new TestId("m", "a.B", "c[it's $HOME; `id` *]", "");
    Request request = Request.of(Path.of(""), null);
    String command = new Replay(Variation.NONE, List.of()).command(test, request);
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", "printf '%s\\n' " + command);
    assertThat(Subprocess.run(shell, Deadline.after(Duration.ofMinutes(1))).output().lines())
        .containsExactly("nopol", "scan", "--test", test.fullName(), "--replay", "plain");
  }
}
