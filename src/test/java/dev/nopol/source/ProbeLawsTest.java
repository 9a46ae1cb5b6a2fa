package dev.nopol.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Expr;
import dev.nopol.generators.SiteEdits;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.InsertionPoint;
import dev.nopol.rules.NearEdits;
import dev.nopol.rules.Shapes;
import dev.nopol.source.probes.ProbeWriter;
import dev.nopol.source.rewrites.Variant;
import dev.nopol.source.text.ChangeWriter;
import dev.nopol.trace.Directive;
import dev.nopol.worker.probe.Order;
import dev.nopol.worker.probe.ProbeControl;
import dev.nopol.worker.probe.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoon.reflect.code.CtLoop;

/** What a probe does at run time must be what the written source would do. */
class ProbeLawsTest {
  private static final int ROUNDS = 4;

  @TempDir static Path folder;
  private static Fixture plain;
  private static Fixture probed;
  private static List<Site> sites;

  @BeforeAll
  static void probeEverySite() throws IOException {
    plain = new Fixture(folder.resolve("plain"), Fixture.TEXT);
    sites = plain.sites();
    probed = new Fixture(folder.resolve("probed"), new ProbeWriter(plain.file, sites).text());
  }

  @AfterAll
  static void switchProbesOff() {
    ProbeControl.install(new byte[0], ProbeLawsTest.class.getClassLoader());
  }

  @Test
  void watchingEveryTermAtEverySiteChangesNothing() throws Exception {
    List<Directive> watching =
        sites.stream()
            .map(
                site ->
                    Directive.watching(site)
                        .recording(
                            List.copyOf(new SiteEdits(site).vocabulary().terms().keySet()), 20))
            .toList();

    assertThat(sites.stream().filter(Site::isCondition)).hasSize(28);
    assertThat(underProbes(probed, watching)).isEqualTo(Fixture.behaviour(plain.loader()));
    assertThat(Recording.read(ProbeControl.drain())).hasSizeGreaterThan(90);
  }

  @Test
  void aChangedConditionActsAsItsText() throws Exception {
    Random random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      List<Change> changes = new ArrayList<>();
      for (Site site : sites) {
        // A changed loop may never end, and an edit that throws would hide the sites after it.
        if (site.isCondition()
            && !site.isLoopCondition()
            && site.line() > 40
            && random.nextInt(3) == 0) {
          List<Expr> edits =
              edits(site).filter(site::admits).filter(edit -> assignsAsEarly(site, edit)).toList();
          Change change = new Change(site, edits.get(random.nextInt(edits.size())), 0);
          if (changes.stream()
              .map(ChangeWriter::write)
              .noneMatch(ChangeWriter.write(change)::sharesALineWith)) {
            changes.add(change);
          }
        }
      }
      assertSameBehaviour("condition" + round, changes);
    }
  }

  @Test
  void aGuardActsAsItsText() throws Exception {
    Random random = new Random(2);
    for (int round = 0; round < ROUNDS; round++) {
      List<Change> changes = new ArrayList<>();
      for (Site site : sites) {
        if (!site.isCondition() && site.line() > 40 && random.nextInt(5) == 0) {
          List<Candidate> clauses = new SiteEdits(site).clauses();
          int action = random.nextInt(site.jumps().size());
          Change change = new Change(site, clauses.get(random.nextInt(40)).expr(), action);
          boolean mayNeverEnd =
              site.file().text(site.span()).matches("seen.add.*|first--.*|if \\(i == once.*");
          if (!mayNeverEnd
              && changes.stream()
                  .map(ChangeWriter::write)
                  .noneMatch(ChangeWriter.write(change)::sharesALineWith)) {
            changes.add(change);
          }
        }
      }
      assertSameBehaviour("guard" + round, changes);
    }
  }

  @Test
  void aChosenVariantActsAsItsText() throws Exception {
    // These always compile. A loop whose counter changes may never end.
    Set<String> sure = Set.of("offset", "other-literal", "repeated-statement");
    List<Site> values =
        plain.valueSites().stream()
            .filter(
                site -> site.line() > 40 && !site.isInLoop() && !(site.element instanceof CtLoop))
            .map(
                site ->
                    site.withVariants(
                        site.variants().stream().filter(each -> isSafe(each, sure)).toList()))
            .filter(site -> !site.variants().isEmpty())
            .toList();
    Fixture valuesProbed =
        new Fixture(folder.resolve("values"), new ProbeWriter(plain.file, values).text());
    assertThat(valuesProbed.file.text().lines()).hasSameSizeAs(plain.file.text().lines().toList());
    assertThat(underProbes(valuesProbed, values.stream().map(Directive::watching).toList()))
        .isEqualTo(Fixture.behaviour(plain.loader()));
    Random random = new Random(3);
    for (int round = 0; round < ROUNDS; round++) {
      List<Change> changes = new ArrayList<>();
      for (Site site : values) {
        Change change = new Change(site, Expr.Literal.TRUE, random.nextInt(site.variants().size()));
        if (random.nextInt(4) == 0
            && changes.stream()
                .map(ChangeWriter::write)
                .noneMatch(ChangeWriter.write(change)::sharesALineWith)) {
          changes.add(change);
        }
      }
      Fixture written = new Fixture(folder.resolve("value" + round), plain.with(changes));
      assertThat(underProbes(valuesProbed, changes.stream().map(Directive::of).toList()))
          .as(changes.toString())
          .isEqualTo(Fixture.behaviour(written.loader()))
          .isNotEqualTo(Fixture.behaviour(plain.loader()));
    }
  }

  private static boolean isSafe(Variant variant, Set<String> generators) {
    return generators.contains(variant.generator().name())
        && (!variant.isAddition() || variant.after().startsWith("log"));
  }

  private static Stream<Expr> edits(Site site) {
    List<Candidate> clauses = new SiteEdits(site).clauses().subList(0, 6);
    return Stream.concat(
            NearEdits.of(site.original(), new SiteEdits(site).vocabulary()).stream().limit(60),
            InsertionPoint.forCondition(site.original(), true).stream()
                .flatMap(slot -> clauses.stream().map(slot::with)))
        .map(Candidate::expr);
  }

  /** Behind a short circuit, an assignment may leave the text without a way to compile. */
  private static boolean assignsAsEarly(Site site, Expr edit) {
    return Shapes.clauses(site.original())
        .get(0)
        .nodes()
        .filter(site.condition().assignments()::contains)
        .allMatch(assignment -> Shapes.clauses(edit).get(0).nodes().anyMatch(assignment::equals));
  }

  private static void assertSameBehaviour(String name, List<Change> changes) throws Exception {
    Fixture written = new Fixture(folder.resolve(name), plain.with(changes));

    assertThat(underProbes(probed, changes.stream().map(Directive::of).toList()))
        .as(changes.toString())
        .isEqualTo(Fixture.behaviour(written.loader()));
  }

  private static List<Object> underProbes(Fixture fixture, List<Directive> directives)
      throws Exception {
    ClassLoader loader = fixture.loader();
    ProbeControl.install(
        Order.plan(directives.stream().map(directive -> directive.order(100_000)).toList()),
        loader);
    return Fixture.behaviour(loader);
  }
}
