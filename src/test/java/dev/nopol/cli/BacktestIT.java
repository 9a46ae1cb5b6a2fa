package dev.nopol.cli;

import static dev.nopol.backtest.GeneratedHistory.CODE;
import static dev.nopol.backtest.GeneratedHistory.TEST;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nopol.backtest.GeneratedHistory;
import dev.nopol.base.FileTrees;
import dev.nopol.base.Tools;
import dev.nopol.report.ResultJson;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The backtest as a user runs it, on a generated history without a build tool. */
class BacktestIT {
  @TempDir Path temp;
  private GeneratedHistory history;
  private Path out;

  @BeforeEach
  void start() throws IOException {
    history = new GeneratedHistory(temp);
    out = temp.resolve("out");
  }

  @Test
  void eachKindIsRunJudgedAndNeverRunTwice() throws IOException {
    String shipping = history.fixShipping();
    history.changeGreeting();
    history.breakAdults();
    String adults = history.fixAdults();
    history.edit(CODE, "return 0;", "uncommitted");
    Map<Path, String> checkout = files(history.root);

    Invocation first = backtest("--kind=meant,regression", "--json");
    Invocation second =
        backtest("--kind=fix", "--range=" + shipping, "--out=" + temp.resolve("other"));

    assertThat(first.exitCode()).as(first.err()).isZero();
    assertThat(second.out()).containsPattern("condition +1 of 1 \\(100%\\)");
    assertThat(files(history.root)).isEqualTo(checkout);
    JsonNode totals = new ObjectMapper().readTree(first.out()).get("totals");
    assertThat(totals.at("/commits/meant/red").asInt()).isEqualTo(1);
    assertThat(totals.at("/measures/meant-patched-above-low/count").asInt()).isZero();
    assertThat(totals.at("/measures/regressions-right/count").asInt()).as(first.out()).isEqualTo(1);
    assertThat(
            ResultJson.read(
                    Files.readAllBytes(out.resolve("cases/regression-" + adults + "/result.json")))
                .since())
        .isNotNull();
    assertThat(out.resolve("backtest.md"))
        .content()
        .contains("They meant this change:", "+    return \"Welcome\";", "**correct**");

    Invocation again = backtest("--kind=meant,regression", "--json");
    assertThat(again.err()).doesNotContain("Building");
    assertThat(again.out()).isEqualTo(first.out());

    Invocation sum =
        Invocation.of("backtest", "--sum=" + temp, "--sum=" + out, "--out=" + temp.resolve("sum"));
    assertThat(sum.out()).containsPattern("Red builds +1 +1 +1\n");
    Files.writeString(out.resolve("verdicts.json"), "[");
    assertThat(Invocation.of("backtest", "--sum=" + temp, "--out=" + temp.resolve("sum")).err())
        .contains(out.resolve("verdicts.json").toString());
  }

  @Test
  void anUpdateIsComparedWithTheMaintainers() throws IOException {
    history.changeGreeting();
    history.edit(CODE, "return 5;", "return 6;");
    history.edit(TEST, "assertEquals(5, Shop.shipping(49))", "assertEquals(6, Shop.shipping(48))");
    history.commit("A new fee, and another input");

    assertThat(backtest("--kind=outdated").out())
        .containsPattern("that the update turned green +2 of 2")
        .containsPattern("that got the maintainers' update +1 of 2");
  }

  @Test
  void commitsThatGiveNoRedBuildAreCounted() throws IOException {
    history.edit(CODE, "age >= 18", "age > 17");
    history.addTest("old", "assertEquals(true, Shop.isAdult(99));");
    history.commit("Green without the fix");
    history.edit(CODE, "age > 17", "17 < age");
    history.addTest("young", "assertEquals(true, Shop.isAdult(Missing.AGE));");
    String broken = history.commit("Does not compile");

    Invocation run = backtest("--kind=fix");
    assertThat(run.exitCode()).isZero();
    assertThat(run.out())
        .containsPattern("Red builds +0 ")
        .containsPattern("Could not be built +1 ")
        .containsPattern("No test is red +1 ");

    Invocation retry = backtest("--kind=fix", "--retry", "--range=HEAD^..");
    assertThat(retry.err()).contains("fix-" + broken, "No commit could be built");
    assertThat(retry.exitCode()).isEqualTo(3);
  }

  @Test
  void aTestThatTheMaintainersLeftRedProvesNothing() throws IOException {
    history.addTest("neverGreen", "assertEquals(1, 2);");
    history.commit("Add a red test");
    history.edit(CODE, "age >= 18", "age > 17");
    history.commit("Reword");
    history.edit(CODE, "age > 17", "17 < age");
    history.addTest("old", "assertEquals(true, Shop.isAdult(99));");
    history.commit("Reword again");

    assertThat(backtest("--kind=fix").out())
        .containsPattern("Red with the maintainers' answer too +1 ");
  }

  @Test
  void aFaultThatIsOlderThanItsLineIsNoRegression() throws IOException {
    history.edit(CODE, "total > 50", "total > 50 && true");
    history.commit("Touch the line");
    history.fixShipping();

    Invocation run = backtest("--kind=regression");

    assertThat(run.out()).containsPattern("Red before the suspected commit too +0 +0 +1");
    assertThat(run.err()).doesNotContain("Building");
  }

  @Test
  void aChangeThatOnlyMendsARedTestTurnedNothingRed() throws IOException {
    history.edit(CODE, "\"Hello\"", "\"Hi\"");
    history.commit("Leave the build red");
    history.edit(CODE, "\"Hi\"", "\"Welcome\"");
    history.edit(GeneratedHistory.TEST, "\"Hello\"", "\"Welcome\"");
    history.commit("Settle on Welcome");

    assertThat(backtest("--kind=meant").out())
        .containsPattern("Red before the suspected commit too +0 +1 +0");
  }

  @Test
  void aStagedFixHoldsItsTestsAndNothingOfItsAnswer() throws IOException {
    history.write("CHANGES", "Shipping is free from 50 on.");
    String fix = history.fixShipping();
    history.git("tag", "later");
    Path staged = temp.resolve("staged");

    Invocation run = backtest("--case=fix-" + fix, "--stage=" + staged);

    assertThat(run.out()).isEqualToIgnoringNewLines("--since HEAD~1 --test shop.ShopTest");
    assertThat(Tools.git(staged, "log", "--all", "--format=%s").lines())
        .containsExactly("Add tests", "Open the shop");
    assertThat(Tools.git(staged, "diff", "--name-only", "HEAD~1")).isEqualTo(TEST);
    assertThat(Tools.git(staged, "status", "--porcelain")).isEmpty();
  }

  @Test
  void shardsDivideTheListAndRangesNarrowIt() throws IOException {
    history.fixShipping();
    history.changeGreeting();
    history.breakAdults();
    history.fixAdults();

    List<String> all = listed();
    List<String> shards = new ArrayList<>(listed("--shard=1/2"));
    shards.addAll(listed("--shard=2/2"));

    assertThat(all).hasSize(4).containsExactlyInAnyOrderElementsOf(shards);
    assertThat(listed("--count=1", "--kind=fix")).containsExactly(all.get(0));
    assertThat(listed("--range=HEAD~2")).containsExactly(all.get(1), all.get(2));
    assertThat(backtest("--list", "--after=2999-01-01").err()).contains("Widen --range");
    assertThat(out).doesNotExist();
  }

  @Test
  void badInputIsNamedBeforeAnyBuild() throws IOException {
    history.fixShipping();

    assertThat(backtest("--range=nowhere").err()).contains("'nowhere' names no commit");
    assertThat(backtest("--case=fix-0").err()).contains("no case 'fix-0'", "--list");
    assertThat(backtest("--kind=bug").err()).contains("fix, meant or regression");
    assertThat(backtest("--after=May").err()).contains("2022-01-01");
    assertThat(backtest("--since=HEAD").exitCode()).isEqualTo(2);
    assertThat(backtest("--verdicts=absent.json").err()).contains("no file 'absent.json'");
    assertThat(backtest("--sum=" + temp).err()).contains("no finished case");
    assertThat(backtest("--solver=absent").err()).contains("absent").doesNotContain("Copying");
    assertThat(backtest("--out=" + history.root.resolve(CODE)).err()).contains("writable folder");
    assertThat(Invocation.of("backtest", temp.toString()).err()).contains("no git repository");
    assertThat(Invocation.of("backtest", "--help").out())
        .contains("--count")
        .doesNotContain("--reports");
  }

  @Test
  void aSignalRecordsNoHalfCaseAndLeavesNothingBehind() throws IOException {
    history.fixShipping();
    Path tmp = temp.resolve("tmp");
    Process process = Invocation.jar(tmp, arguments()).start();
    BufferedReader progress = process.errorReader(UTF_8);
    assertThat(progress.lines().anyMatch(line -> line.contains("Running the tests"))).isTrue();

    process.toHandle().destroy();

    assertThat(progress.lines().collect(Collectors.joining("\n"))).contains("Interrupted.");
    assertThat(process.onExit().join().exitValue()).isEqualTo(143);
    assertThat(out.resolve("cases")).doesNotExist();
    assertThat(out.resolve("backtest.md")).exists();
    assertThat(tmp).isEmptyDirectory();
  }

  private List<String> listed(String... options) {
    return backtest(Stream.concat(Stream.of("--list"), Stream.of(options)).toArray(String[]::new))
        .out()
        .lines()
        .toList();
  }

  private Invocation backtest(String... options) {
    return Invocation.of(arguments(options));
  }

  private String[] arguments(String... options) {
    List<String> words = new ArrayList<>(List.of("backtest", history.root.toString()));
    words.addAll(List.of(options));
    if (words.stream().noneMatch(word -> word.startsWith("--out"))) {
      words.add("--out=" + out);
    }
    words.addAll(
        List.of(
            "--sources=src/main/java",
            "--test-sources=src/test/java",
            "--classpath="
                + Workspace.jarOf(org.junit.Assert.class)
                + File.pathSeparator
                + Workspace.jarOf(org.hamcrest.Matcher.class)));
    return words.toArray(String[]::new);
  }

  /** Every file with its time and bytes, git's own included. */
  private static Map<Path, String> files(Path root) throws IOException {
    Map<Path, String> files = new TreeMap<>();
    for (Path file : FileTrees.files(root, "")) {
      files.put(file, Files.getLastModifiedTime(file) + Files.readString(file, ISO_8859_1));
    }
    return files;
  }
}
