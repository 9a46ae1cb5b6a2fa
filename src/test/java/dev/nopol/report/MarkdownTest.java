package dev.nopol.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Golden;
import dev.nopol.base.Shard;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Rival;
import dev.nopol.result.SetAside;
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import dev.nopol.result.TraceRow;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;

class MarkdownTest {
  @Provide
  Arbitrary<String> projectText() {
    return Arbitraries.of(
            "`",
            "``",
            "```",
            "~~~",
            "|",
            "\\",
            "\n",
            "\r",
            "\n\n",
            " ",
            "    ",
            "*",
            "_",
            "#",
            "#12",
            "GH-12",
            "@octocat",
            "&#64;octocat",
            "</details>",
            "<!--",
            "<img src=x>",
            "[a](b)",
            "![",
            "]",
            "https://a.example",
            "www.a.example",
            "- ",
            "1. ",
            "> ",
            "---",
            "===",
            "a",
            "!",
            ".",
            "/")
        .list()
        .ofMinSize(1)
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }

  @Property(tries = 500, seed = "1")
  void projectTextAddsNoElementAndMentionsNobody(@ForAll("projectText") String text) {
    String html = html(everywhere(text + "z", 1).full());

    assertThat(elements(html)).isEqualTo(elements(html(everywhere("z", 1).full())));
    String outsideCode = html.replaceAll("(?s)<code[^>]*>.*?</code>|<[^>]*>", " ");
    assertThat(outsideCode).doesNotContainPattern("@\\w|#\\d|GH-\\d|://|www\\.");
  }

  @Test
  void staysWithinGitHubsLimitForAComment() {
    String full = everywhere("<@x>".repeat(2000), 100).full();

    assertThat(full).hasSizeLessThan(60_000).contains("too long to show");
    assertThat(html(full).split("<details>", -1)).hasSameSizeAs(html(full).split("</details>", -1));
  }

  @Test
  void aDiagnosisGivesBothWaysOutAndNoPatch() throws IOException {
    Golden.assertMatches(
        "report/diagnosis-comment",
        new Markdown(Samples.changedBehaviour(), "", "").diagnosis() + "\n");
  }

  @Test
  void aSuggestionHoldsItsLinesExactly() {
    assertThat(html(everywhere("\tif (s.equals(\"```\"))  ", 1).suggestion()))
        .contains(
            "<code class=\"language-suggestion\">\tif (s.equals(&quot;```&quot;))  \n</code>");
  }

  /** The text in every field that a project can influence. */
  private static Markdown everywhere(String text, int copies) {
    List<String> texts = Collections.nCopies(copies, text);
    List<TraceRow> rows =
        Collections.nCopies(copies, new TraceRow(text, Map.of(text, text), text, text));
    Suspect suspect = new Suspect(text, 1, 1, 1, 1, text, text);
    Patch patch =
        new Patch(
            List.of(new Edit(Edit.Kind.CONDITION, text, 1, text, text, texts, texts)),
            text,
            "UTF-8",
            "smt",
            Confidence.LOW,
            1,
            new Evidence(
                texts,
                texts,
                1,
                true,
                text,
                texts,
                rows,
                text,
                text,
                true,
                texts,
                Collections.nCopies(copies, new Rival(text, 1, text)),
                texts),
            null,
            null,
            Map.of());
    Diagnosis.Remedy remedy = new Diagnosis.Remedy(text, "UTF-8");
    Result result =
        new Result(
            "scan",
            Status.FLAKY,
            text.replaceAll("\\R", " ") + "\n" + text,
            "c",
            null,
            Shard.WHOLE,
            1,
            Collections.nCopies(copies, new FailingTest(text, text, text, 1)),
            Collections.nCopies(copies, suspect),
            List.of(patch, patch),
            Collections.nCopies(
                copies, new FlakyTest(text, 1, 2, "order", text, text, suspect, rows, text)),
            texts,
            Map.of(),
            new Diagnosis(
                Diagnosis.Kind.CHANGED_BEHAVIOUR,
                "why " + text.replaceAll("\\R", " "),
                text,
                text,
                1,
                texts,
                List.of(),
                List.of(new Diagnosis.Sign(true, text)),
                remedy,
                remedy),
            Collections.nCopies(copies, new SetAside(text, text)));
    return new Markdown(result, "http://localhost/blob/c", text);
  }

  private static String html(String markdown) {
    var tables = List.of(TablesExtension.create());
    return HtmlRenderer.builder()
        .extensions(tables)
        .build()
        .render(Parser.builder().extensions(tables).build().parse(markdown));
  }

  /** Sentences may quote code, so code spans are the one element that text can add. */
  private static List<String> elements(String html) {
    return Pattern.compile("<(?!/?code)[^\\s>]+")
        .matcher(html)
        .results()
        .map(tag -> tag.group())
        .toList();
  }
}
