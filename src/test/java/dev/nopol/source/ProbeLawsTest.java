package dev.nopol.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Expr;
import dev.nopol.generators.SiteEdits;
import dev.nopol.rules.Candidate;
import dev.nopol.rules.InsertionPoint;
import dev.nopol.rules.NearEdits;
import dev.nopol.rules.Shapes;
import dev.nopol.source.probes.ProbeWriter;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a probe does at run time must be what the written source would do. */
class ProbeLawsTest {
  @TempDir static Path folder;
  private static Fixture plain;
  private static Fixture probed;
  private static List<Site> sites;

  @BeforeAll
  static void probeEverySite() throws IOException {
    plain = new Fixture(folder.resolve("plain"), Fixture.TEXT);
    sites = plain.sites();
    probed = new Fixture(folder.resolve("probed"), new ProbeWriter(plain.file, sites, 17).text());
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
    for (int round = 0; round < 8; round++) {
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
    for (int round = 0; round < 6; round++) {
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
  void aValueOfAnyTypeIsProbedInJava7(@TempDir Path own) throws IOException {
    Fixture old =
        new Fixture(
            own.resolve("plain"),
            "package example; class Old { static class Box {} Box pick(Box a, Box b) { return a; } }");
    String text = new ProbeWriter(old.file, old.valueSites(), 7).text();

    // Java 7 infers no type from the other side of a ternary. The fixture fails unless it compiles.
    assertThat(new Fixture(own.resolve("probed"), text).file.text())
        .contains("Probe.<example.Old.Box>value(");
  }

  @Test
  void aChangedValueActsAsItsText() throws Exception {
    List<Site> values = plain.valueSites();
    Fixture valuesProbed =
        new Fixture(folder.resolve("values"), new ProbeWriter(plain.file, values, 17).text());
    assertThat(underProbes(valuesProbed, values.stream().map(Directive::watching).toList()))
        .isEqualTo(Fixture.behaviour(plain.loader()));
    Random random = new Random(3);
    for (int round = 0; round < 6; round++) {
      List<Change> changes = new ArrayList<>();
      for (Site site : values) {
        // A loop whose counter changes may never end.
        if (site.line() > 40
            && !site.isInLoop()
            && !new SiteEdits(site).near().isEmpty()
            && random.nextInt(4) == 0) {
          Change change =
              new Change(
                  site,
                  new SiteEdits(site)
                      .near()
                      .get(random.nextInt(new SiteEdits(site).near().size()))
                      .expr(),
                  0);
          if (changes.stream()
              .map(ChangeWriter::write)
              .noneMatch(ChangeWriter.write(change)::sharesALineWith)) {
            changes.add(change);
          }
        }
      }
      Fixture written = new Fixture(folder.resolve("value" + round), plain.with(changes));
      assertThat(underProbes(valuesProbed, changes.stream().map(Directive::of).toList()))
          .as(changes.toString())
          .isEqualTo(Fixture.behaviour(written.loader()))
          .isNotEqualTo(Fixture.behaviour(plain.loader()));
    }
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
