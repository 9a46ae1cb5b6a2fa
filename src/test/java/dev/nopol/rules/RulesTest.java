package dev.nopol.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Printer;
import dev.nopol.generators.SiteEdits;
import dev.nopol.rules.edits.NearbyNumber;
import dev.nopol.rules.observed.ObservedListMember;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Limits;
import dev.nopol.scoring.Scorer;
import dev.nopol.source.Fixture;
import dev.nopol.source.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds every rule to its own example, so a new rule brings its test along. */
class RulesTest {
  private static final List<Rule> RULES =
      Stream.of(Rules.EDITS, Rules.CLAUSES, Rules.OBSERVED).<Rule>flatMap(List::stream).toList();

  @TestFactory
  Stream<DynamicTest> eachRuleTurnsItsBeforeIntoItsAfter(@TempDir Path folder) throws IOException {
    String methods =
        RULES.stream()
            .map(
                rule ->
                    "boolean in%s(%s) { return %s; }%n"
                        .formatted(
                            rule.name(), rule.example().variables(), rule.example().before()))
            .collect(Collectors.joining());
    Map<String, Site> sites =
        new Fixture(
                folder,
                "package example;\nclass Subject { int size; boolean bold;\n" + methods + "}")
            .sitesAfterCrashes(Hazard.Kind.ZERO).stream()
                .filter(Site::isCondition)
                .collect(Collectors.toMap(Site::methodName, site -> site));
    return RULES.stream()
        .map(
            rule ->
                DynamicTest.dynamicTest(
                    rule.name(),
                    () ->
                        assertThat(offers(rule, sites.get("in" + rule.name())))
                            .map(Printer::print)
                            .contains(rule.example().after())));
  }

  @Test
  void aCharacterHasNeighboursOnlyAsABound(@TempDir Path folder) throws IOException {
    Site site = conditionIn(folder, "boolean in(char c) { return c == ',' || c > 'x'; }");

    assertThat(offers(new NearbyNumber(), site))
        .map(Printer::print)
        .contains("c == ',' || c > 'y'")
        .allMatch(edit -> edit.startsWith("c == ',' ||"));
  }

  @Test
  void aSizeIsZeroOrAboveIt(@TempDir Path folder) throws IOException {
    Site site = conditionIn(folder, "boolean in(int[] a, boolean p) { return p; }");

    assertThat(new SiteEdits(site).clauses())
        .map(clause -> Printer.print(clause.expr()))
        .contains("a.length == 0", "a.length > 0")
        .doesNotContain("a.length <= 0", "a.length != 0", "a.length < 1");
  }

  @Test
  void oneWordIsAListThatMayGainAnother(@TempDir Path folder) throws IOException {
    Site site = conditionIn(folder, "boolean in(String s) { return s.equalsIgnoreCase(\"yes\"); }");

    assertThat(new ObservedListMember().candidates(site.original(), term -> List.of("on")))
        .map(clause -> Printer.print(clause.expr()))
        .contains("s.equalsIgnoreCase(\"on\")");
  }

  @Test
  void twoParametersMayPlainlyBeOneObject(@TempDir Path folder) throws IOException {
    Site site =
        conditionIn(
            folder,
            "boolean in(Thread a, Thread b, boolean p) { a.start(); b.start(); return p; }");

    assertThat(new SiteEdits(site).clauses())
        .filteredOn(clause -> Printer.print(clause.expr()).matches("[ab] == [ab]"))
        .singleElement()
        .satisfies(
            clause ->
                assertThat(clause.cost())
                    .isLessThan(Limits.PLAIN_FIX - Scorer.cost(Feature.NEW_GUARD)));
  }

  @Test
  void noRuleIsMissingFromTheList() {
    assertThat(RULES)
        .map(Rule::name)
        .containsExactlyInAnyOrderElementsOf(
            new ClassFileImporter()
                .importPackagesOf(Rule.class).stream()
                    .filter(
                        type ->
                            type.isAssignableTo(Rule.class)
                                && !type.getModifiers().contains(JavaModifier.ABSTRACT))
                    .map(JavaClass::getSimpleName)
                    .toList());
  }

  private static Site conditionIn(Path folder, String method) throws IOException {
    return new Fixture(folder, "package example;\nclass Subject { " + method + " }")
        .sites().stream().filter(Site::isCondition).findFirst().orElseThrow();
  }

  private static List<Expr> offers(Rule rule, Site site) {
    List<Expr> offered = new ArrayList<>();
    if (rule instanceof EditRule edit) {
      NearEdits.by(List.of(edit), site.original(), new SiteEdits(site).vocabulary())
          .forEach(candidate -> offered.add(candidate.expr()));
    } else if (rule instanceof ClauseRule clause) {
      clause.offer(
          site.original(), new SiteEdits(site).vocabulary(), (test, features) -> offered.add(test));
    } else {
      ((ObservedRule) rule)
          .offer(site.original(), term -> List.of(7), (expr, features) -> offered.add(expr));
    }
    return offered;
  }
}
