package dev.nopol.proof;

import dev.nopol.git.Diffs;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.result.Edit;
import dev.nopol.source.Change;
import dev.nopol.source.PatchText;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A patch's text as it is offered: as we wrote it, or as the project's formatter lays it out.
 *
 * @param files the new text of each changed file
 * @param charset that of the {@link #diff}
 */
public record OfferedText(Map<SourceFile, String> files, List<Edit> edits, Charset charset) {
  static OfferedText of(List<Change> changes) {
    PatchText text = new PatchText(changes);
    return new OfferedText(text.files(), text.edits(), text.charset());
  }

  public String diff() {
    return files.entrySet().stream()
        .map(
            file ->
                Diffs.unified(
                    file.getKey().name(),
                    file.getKey().text().getBytes(file.getKey().charset()),
                    file.getValue().getBytes(file.getKey().charset())))
        .map(bytes -> new String(bytes, charset))
        .collect(Collectors.joining());
  }

  /** Takes what a formatter made of the patched files. */
  OfferedText laidOutAs(Map<Path, byte[]> formatted) {
    Map<SourceFile, String> texts = new LinkedHashMap<>(files);
    List<Edit> all = new ArrayList<>();
    for (SourceFile file : files.keySet()) {
      List<Edit> own = edits.stream().filter(edit -> edit.file().equals(file.name())).toList();
      byte[] model = formatted.get(file.path());
      List<Edit> laidOut =
          model == null || overlap(own)
              ? own
              : new Layouts(
                      file.text().lines().toList(),
                      new String(model, file.charset()).lines().toList())
                  .of(own);
      if (!laidOut.equals(own)) {
        texts.put(file, applied(file, laidOut));
      }
      all.addAll(laidOut);
    }
    return new OfferedText(texts, List.copyOf(all), charset);
  }

  private static boolean overlap(List<Edit> inOrder) {
    return IntStream.range(1, inOrder.size())
        .anyMatch(
            i ->
                inOrder.get(i).line()
                    < inOrder.get(i - 1).line() + inOrder.get(i - 1).oldLines().size());
  }

  private static String applied(SourceFile file, List<Edit> inOrder) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (Edit edit : inOrder) {
      Span first = file.line(edit.line());
      String lineEnd = file.text().substring(first.end(), file.line(edit.line() + 1).start());
      text.append(file.text(), done, first.start())
          .append(String.join(lineEnd.isEmpty() ? "\n" : lineEnd, edit.newLines()));
      done = file.line(edit.line() + edit.oldLines().size() - 1).end();
    }
    return text.append(file.text().substring(done)).toString();
  }
}
