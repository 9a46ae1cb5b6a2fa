package dev.nopol.patch;

import dev.nopol.git.Diffs;
import dev.nopol.result.Edit;
import dev.nopol.scoring.Features;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A patch that something proposes.
 *
 * @param generator the name of what made it, as in {@code result.json}
 * @param replacements edits of any files, which do not overlap
 * @param features all that is known of it; the scorer turns them into its rank and probability
 */
public record Proposal(String generator, List<Replacement> replacements, Features features) {
  public Proposal {
    replacements =
        replacements.stream()
            .sorted(
                Comparator.comparing((Replacement each) -> each.file().name())
                    .thenComparingInt(each -> each.span().start())
                    .thenComparingInt(each -> each.span().end()))
            .toList();
  }

  /** The edits of several proposals as one, with the features of the least likely of them. */
  public static Proposal joined(List<Proposal> parts) {
    return new Proposal(
        parts.stream().map(Proposal::generator).distinct().collect(Collectors.joining(", ")),
        parts.stream().flatMap(part -> part.replacements.stream()).toList(),
        Collections.max(parts.stream().map(Proposal::features).toList()));
  }

  public Proposal with(Features more) {
    return new Proposal(generator, replacements, features.and(more));
  }

  /** The new text of each changed file. */
  public Map<SourceFile, String> texts() {
    Map<SourceFile, String> texts = new LinkedHashMap<>();
    byFile()
        .forEach(
            (file, own) ->
                texts.put(
                    file,
                    TextEdit.apply(
                        file,
                        new Span(0, file.text().length()),
                        own.stream().map(Replacement::edit).toList())));
    return texts;
  }

  /** The replacements as edits of whole lines. */
  public List<Edit> edits() {
    return byFile().values().stream().flatMap(own -> LineEdits.of(own).stream()).toList();
  }

  /** A unified diff for {@code git apply}, which {@link #charset} turns into its bytes. */
  public String diff() {
    return texts().entrySet().stream()
        .map(
            changed -> {
              SourceFile file = changed.getKey();
              return Diffs.unified(
                  file.name(),
                  file.text().getBytes(file.charset()),
                  changed.getValue().getBytes(file.charset()));
            })
        .map(bytes -> new String(bytes, charset()))
        .collect(Collectors.joining());
  }

  /** Latin-1 carries any bytes, so it serves when the files differ in their charsets. */
  public Charset charset() {
    List<Charset> charsets =
        byFile().keySet().stream().map(SourceFile::charset).distinct().toList();
    return charsets.size() == 1 ? charsets.get(0) : StandardCharsets.ISO_8859_1;
  }

  private Map<SourceFile, List<Replacement>> byFile() {
    return replacements.stream()
        .collect(Collectors.groupingBy(Replacement::file, LinkedHashMap::new, Collectors.toList()));
  }
}
