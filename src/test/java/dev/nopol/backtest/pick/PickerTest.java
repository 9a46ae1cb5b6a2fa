package dev.nopol.backtest.pick;

import static dev.nopol.backtest.GeneratedHistory.CODE;
import static dev.nopol.backtest.GeneratedHistory.TEST;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.backtest.GeneratedHistory;
import dev.nopol.git.CommitLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PickerTest {
  @TempDir Path temp;
  private GeneratedHistory history;

  @BeforeEach
  void start() throws IOException {
    history = new GeneratedHistory(temp);
  }

  @Test
  void eachKindIsPickedNewestFirst() throws IOException {
    String shipping = history.fixShipping();
    String greeting = history.changeGreeting();
    history.breakAdults();
    String adults = history.fixAdults();

    assertThat(ids())
        .containsExactly(
            "fix-" + adults, "fix-" + shipping, "meant-" + greeting, "regression-" + adults);
  }

  @Test
  void aFixKnowsItsLinesAndTests() throws IOException {
    history.fixShipping();

    Pick pick = scenarios().get(0).pick();

    assertThat(pick.lines()).isEqualTo(Map.of(CODE, Set.of(5)));
    assertThat(pick.shape()).isEqualTo(FixShape.CONDITION);
    assertThat(pick.testClasses()).containsExactly("shop.ShopTest");
    assertThat(pick.editedTests()).containsExactly("shop.ShopTest#freeAtFifty");
    assertThat(pick.edits("shop.ShopTest$Inner#freeAtFifty[2]")).isTrue();
    assertThat(pick.edits("shop.ShopTest#free")).isFalse();
  }

  @Test
  void aRegressionGetsOnlyTheTestThatCaughtIt() throws IOException {
    String breaker = history.breakAdults();
    history.changeGreeting();
    history.addTest("needsLaterCode", "Shop.later();");
    history.commit("Test more");
    history.fixAdults();

    Scenario regression = scenarios().get(2);

    assertThat(regression.pick().brokenBy()).startsWith(breaker);
    assertThat(regression.message()).isEqualTo("Tidy up\n");
    assertThat(new String(regression.baseFiles().get(TEST).orElseThrow(), UTF_8))
        .contains("adultAtEighteen", "import java.util.List;", "\"Hello\"")
        .doesNotContain("needsLaterCode", "Welcome");
    assertThat(new String(regression.fixedFiles().get(CODE), UTF_8))
        .contains("age >= 18", "\"Hello\"");
  }

  @Test
  void aSlipMayHideInALargeRewrite() throws IOException {
    history.edit(CODE, "return 5;", "total++;\n".repeat(600) + "return 5;");
    String breaker = history.breakAdults();
    history.fixAdults();

    assertThat(scenarios().get(1).pick().brokenBy()).startsWith(breaker);
  }

  @Test
  void commitsWithoutAKnownAnswerAreLeft() throws IOException {
    history.edit(CODE, "return 5;", "return 5; // Flat.");
    history.addTest("small", "assertEquals(5, Shop.shipping(1));");
    history.commit("A comment is no change");
    history.edit(CODE, "return 5;", "return 6;");
    history.commit("No test");
    history.edit(
        CODE, "public class Shop {", "public class Shop {\npublic static int tax() { return 1; }");
    history.addTest("tax", "assertEquals(1, Shop.tax());");
    history.commit("The test would not compile without it");
    history.edit(CODE, "tax()", "vat()");
    history.edit(TEST, "assertEquals(1, Shop.tax())", "assertEquals(1.0, Shop.vat())");
    history.commit("The old test would not compile with it");
    history.edit(CODE, "return 0;", "total++;\n".repeat(11) + "return 0;");
    history.addTest("large", "assertEquals(0, Shop.shipping(99));");
    history.commit("Too large for a fix");
    history.edit(CODE, "age >= 18", "age > 17");
    history.write("src/main/resources/ages.properties", "adult=18");
    history.addTest("old", "assertEquals(true, Shop.isAdult(99));");
    history.commit("The code is not the whole fix");
    history.edit(CODE, "age > 17", "17 < age");
    history.edit(TEST, "    assertEquals(false, Shop.isAdult(17));\n", "");
    history.commit("A check that is only deleted says nothing on behaviour");

    assertThat(ids()).isEmpty();
  }

  @Test
  void aRenamedTestIsNoChangedExpectation() throws IOException {
    history.edit(TEST, "void greeting()", "void greets()");
    String fix = history.fixShipping();

    assertThat(ids()).containsExactly("fix-" + fix);
  }

  @Test
  void switchingATestOnMakesAFix() throws IOException {
    history.edit(
        TEST, "public void adults", "@org.junit.Test\n@Ignore(\"broken\")\npublic void adults");
    history.commit("Give up");
    history.edit(TEST, "@Ignore(\"broken\")\n", "");
    history.edit(CODE, "age >= 18", "age > 17");

    assertThat(List.of("fix-" + history.commit("Mend"))).isEqualTo(ids());
  }

  @Test
  void aMergeCountsOnlyWhereItJoinsATestAndItsFix() throws IOException {
    history.git("checkout", "-q", "-b", "whole");
    String whole = history.fixShipping();
    history.git("checkout", "-q", "main");
    history.git("merge", "-q", "--no-ff", "-m", "Merge whole", "whole");
    history.git("checkout", "-q", "-b", "apart");
    history.addTest("negative", "assertEquals(false, Shop.isAdult(-1));");
    history.commit("Show the fault");
    history.edit(CODE, "age >= 18", "age >= 18 && age < 200");
    history.commit("Bound the age");
    history.git("checkout", "-q", "main");
    history.git("merge", "-q", "--no-ff", "-m", "Merge apart", "apart");

    assertThat(ids()).containsExactlyInAnyOrder("fix-" + history.head(), "fix-" + whole);
    assertThat(scenarios()).extracting(each -> each.pick().subject()).contains("Bound the age");
  }

  @Test
  void aFixThatWasMadeTwiceCountsOnce() throws IOException {
    history.fixShipping();
    history.git("revert", "--no-edit", "HEAD");
    history.fixShipping();

    assertThat(ids())
        .filteredOn(id -> id.startsWith("fix-"))
        .containsExactly("fix-" + history.head());
  }

  @Test
  void outdatedTestsChangeInNothingButLiterals() throws IOException {
    history.fixShipping();
    String greeting = history.changeGreeting();
    history.edit(CODE, "return 5;", "return 2 + 3;");
    history.edit(TEST, "\"Welcome\"", "\"Wel\" + \"com\\u0065\"");
    history.commit("The same value in another form");
    history.edit(CODE, "2 + 3", "6");
    history.edit(
        TEST, "assertEquals(5, Shop.shipping(49))", "assertEquals(6, Shop.shipping(7 * 7))");
    history.commit("More than a literal");

    assertThat(scenarios(RedKind.OUTDATED))
        .singleElement()
        .satisfies(
            outdated -> {
              assertThat(outdated.pick().id()).isEqualTo("outdated-" + greeting);
              assertThat(text(outdated.redFiles().get(TEST))).contains("Hello");
              assertThat(new String(outdated.fixedFiles().get(TEST), UTF_8)).contains("Welcome");
            });
  }

  @Test
  void aRenameLeavesTheOldTestsUncompiled() throws IOException {
    history.changeGreeting();
    history.edit(CODE, "greeting()", "salute()");
    history.edit(TEST, "Shop.greeting()", "Shop.salute()");
    String rename = history.commit("Rename");

    assertThat(scenarios(RedKind.UNCOMPILED))
        .map(each -> each.pick().id())
        .containsExactly("uncompiled-" + rename);
  }

  @Test
  void aMendedCommitWroteTheLineThatTheNextOneChanges() throws IOException {
    history.edit(CODE, "age >= 18", "age > 18");
    String red = history.commit("Tidy up");
    history.edit(CODE, "age > 18", "age > 17");
    String fix = history.commit("Mend");
    history.edit(CODE, "return 5;", "return 2 + 3;");
    history.commit("Another line");

    List<Scenario> mended = scenarios(RedKind.MENDED);

    assertThat(mended).map(each -> each.pick().id()).contains("mended-" + fix);
    assertThat(mended.get(0).like()).startsWith(red);
    assertThat(mended.get(0).message()).isEqualTo("Tidy up\n");
  }

  @Test
  void aSlipIsSeededOnlyIntoLinesThatTheCommitWrote() throws IOException {
    history.edit(CODE, "return 5;", "return 2 + 3;");
    history.commit("No place for a slip");
    history.edit(CODE, "age >= 18", "18 <= age");
    history.commit("Mirror");

    List<Scenario> slips = scenarios(RedKind.SLIP);

    assertThat(slips).hasSize(1);
    assertThat(text(slips.get(0).redFiles().get(CODE)))
        .isEqualTo(new String(slips.get(0).fixedFiles().get(CODE), UTF_8).replace("18 <=", "18 <"))
        .contains("return 18 < age;");
  }

  private static String text(Optional<byte[]> file) {
    return new String(file.orElseThrow(), UTF_8);
  }

  private List<String> ids() throws IOException {
    return scenarios().stream().map(each -> each.pick().id()).toList();
  }

  private List<Scenario> scenarios() throws IOException {
    return scenarios(RedKind.USUAL.toArray(RedKind[]::new));
  }

  private List<Scenario> scenarios(RedKind... kinds) throws IOException {
    try (CommitLog log = CommitLog.above(history.root.toRealPath())) {
      Picker picker = new Picker(log, new SourceRoles("", List.of()), log.range("HEAD"));
      return Stream.of(kinds).flatMap(picker::scenarios).toList();
    }
  }
}
