package dev.nopol.report;

import static dev.nopol.report.Markup.bullets;
import static dev.nopol.report.Markup.folded;
import static dev.nopol.report.Markup.join;
import static dev.nopol.report.Markup.prose;

import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A result as GitHub-flavoured Markdown: the verdict first, the evidence folded below it. */
public final class Markdown {
  /** Leaves room for a preface within GitHub's 65,536 characters for a comment. */
  private static final int MAX_LENGTH = 56_000;

  /** How report.md has begun in every release, which tells it from a person's file. */
  static final String HEADING = "### Nopol: ";

  private static final int MAX_SENTENCES = 10;

  private final Result result;
  private final MarkdownTables tables;
  private final String reproduce;

  /**
   * Prepares the texts for one result.
   *
   * @param filesUrl the address under which the examined commit's files are shown, or empty
   * @param reproduce the shell commands that repeat the run, or empty
   */
  public Markdown(Result result, String filesUrl, String reproduce) {
    this.result = result;
    this.tables = new MarkdownTables(filesUrl);
    this.reproduce = reproduce;
  }

  /** The content of report.md. */
  public static String report(Result result) {
    return new Markdown(result, "", "").full() + "\n";
  }

  /** Everything, under a heading. */
  public String full() {
    List<String> blocks = new ArrayList<>(List.of(heading()));
    blocks.addAll(why(Headline.lead(result)));
    result.flakyTests().forEach(test -> blocks.add(tables.flaky(test)));
    if (result.patches().isEmpty()) {
      blocks.add(tables.failingTests(Digest.failing(result)));
      blocks.add(tables.setAside(Digest.setAside(result)));
      blocks.add(tables.suspects(Digest.suspects(result)));
    } else {
      blocks.addAll(patch(diff(result.patches().get(0))));
    }
    return finish(blocks);
  }

  /** Why the build is red and the ways out, without any patch: for a comment at the culprit. */
  public String diagnosis() {
    List<String> blocks = new ArrayList<>(List.of(heading()));
    blocks.addAll(why(summary()));
    blocks.add(
        folded(
            "Red tests",
            join(
                tables.failingTests(Digest.failing(result)),
                tables.setAside(Digest.setAside(result)))));
    return finish(blocks);
  }

  /** The best patch with its diff, for a pull request or a comment. */
  public String proposal() {
    return offer(diff(result.patches().get(0)));
  }

  /** The best patch, whose only edit GitHub can apply with one click. */
  public String suggestion() {
    List<String> lines = result.patches().get(0).edits().get(0).newLines();
    return offer(Markup.verbatim("suggestion", String.join("\n", lines)));
  }

  private String offer(String change) {
    return finish(Stream.concat(why(summary()).stream(), patch(change).stream()).toList());
  }

  private String finish(List<String> findings) {
    List<String> blocks = new ArrayList<>(findings);
    blocks.add(
        folded("Notes", bullets(result.notes().stream().limit(20).map(Markup::prose).toList())));
    blocks.add(
        reproduce.isEmpty() ? "" : folded("Reproduce it locally", Markup.block("sh", reproduce)));
    return Markup.fit(MAX_LENGTH, blocks);
  }

  private String heading() {
    return HEADING + Headline.of(result).title;
  }

  private List<String> summary() {
    return Stream.ofNullable(result.diagnosis()).map(Diagnosis::summary).toList();
  }

  private List<String> why(List<String> lead) {
    List<String> blocks = new ArrayList<>();
    Digest.leading(result).map(tables::redTest).ifPresent(blocks::add);
    lead.forEach(text -> blocks.add(paragraph(text)));
    for (WayOut way : WayOut.of(result)) {
      blocks.add(way.sentence());
      blocks.add(way.diff().isEmpty() ? "" : Markup.block("diff", way.diff()));
      blocks.add(way.values().isEmpty() ? "" : tables.changedValues(way.values()));
      blocks.add(way.notUpdated().isEmpty() ? "" : tables.notUpdated(way.notUpdated()));
    }
    Diagnosis diagnosis = result.diagnosis();
    if (diagnosis != null && !diagnosis.signs().isEmpty()) {
      blocks.add(
          folded(
              "Meant, or a slip?",
              join(
                  tables.culprit(diagnosis),
                  sentences(diagnosis.signs().stream().map(WayOut::describe).toList(), ""))));
    }
    return blocks;
  }

  /** Lines after the first quote a compiler or a build, and need their layout. */
  private static String paragraph(String text) {
    String[] parts = text.strip().split("\\R", 2);
    return join(prose(parts[0]), parts.length > 1 ? Markup.block("text", parts[1]) : "");
  }

  private static String sentences(List<String> untrusted, String mark) {
    return bullets(
        untrusted.stream().limit(MAX_SENTENCES).map(text -> mark + prose(text)).toList());
  }

  private List<String> patch(String change) {
    Patch best = result.patches().get(0);
    Evidence evidence = best.evidence();
    // Where the build is mended, the diff says all that a list of its many edits would.
    List<String> edits =
        evidence.fixedTests().isEmpty()
            ? List.of()
            : best.edits().stream().map(tables::edit).toList();
    String angelic = evidence.angelicValue();
    return List.of(
        evidence.undoesChange()
            ? "**This patch is an undo:** it takes the effect of a recent change away. If that change was meant, update the test instead."
            : "",
        edits.size() == 1 ? edits.get(0) : bullets(edits),
        change,
        proof(evidence),
        tables.setAside(Digest.setAside(result)),
        "**Confidence: " + TerminalPatch.rating(best) + "**",
        (sentences(evidence.doubts(), "**Doubt:** ")
                + "\n"
                + sentences(evidence.reassurances(), ""))
            .strip(),
        folded("Rivals that pass the same tests", tables.rivals(evidence.rivals())),
        evidence.challenge().isEmpty()
            ? ""
            : join("On inputs that the tests lack:", sentences(evidence.challenge(), "")),
        evidence.testToAdd() == null ? "" : prose(evidence.testToAdd()),
        folded(
            "Why this line",
            join(
                tables.failingTests(Digest.failing(result)),
                tables.suspects(Digest.suspects(result)),
                angelic == null
                    ? ""
                    : "The angelic value, which makes the failing tests pass at the patched line: "
                        + prose(angelic)
                        + ".",
                tables.rows(evidence.rows()))),
        folded(
            "Other patches that pass",
            tables.alternatives(result.patches().subList(1, result.patches().size()))));
  }

  private static String proof(Evidence evidence) {
    String proof =
        "%s. Proven against %s test%s%s."
            .formatted(
                TerminalPatch.effect(evidence, MarkdownTables.testNames(evidence.fixedTests())),
                evidence.provenAgainst(),
                evidence.provenAgainst() == 1 ? "" : "s",
                evidence.buildPassed() ? " and the project's own build" : "");
    if (evidence.difference() != null) {
      proof += " Old and new differ " + prose(evidence.difference()) + ".";
    }
    return evidence.stillFailing().isEmpty()
        ? proof
        : proof + " **Still failing:** " + MarkdownTables.testNames(evidence.stillFailing()) + ".";
  }

  /** Made from the edits, which are what gets published, and not from the patch's own diff. */
  private static String diff(Patch patch) {
    List<String> lines = new ArrayList<>();
    for (Edit edit : patch.edits()) {
      if (patch.edits().size() > 1) {
        lines.add("@@ " + edit.file() + ":" + edit.line() + " @@");
      }
      edit.oldLines().forEach(line -> lines.add("-" + line));
      edit.newLines().forEach(line -> lines.add("+" + line));
    }
    return Markup.block("diff", String.join("\n", lines));
  }
}
