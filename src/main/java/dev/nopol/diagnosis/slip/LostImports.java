package dev.nopol.diagnosis.slip;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.patch.ImportList;
import dev.nopol.patch.ImportOrder;
import dev.nopol.patch.Token;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Brings back the imports that old code needs where it returns. */
final class LostImports {
  private LostImports() {}

  static TreeEdit addedTo(TreeEdit edit, FileText origin) {
    Part place = edit.parts().get(edit.parts().size() - 1);
    FileText now = place.file().now();
    List<String> names = Token.texts(place.lost());
    ImportList old = new ImportList(origin.text());
    Stream<Part> imports =
        old.all().stream()
            .filter(
                lost ->
                    names.contains(lost.simpleName())
                        && now.tokens().stream().noneMatch(token -> token.is(lost.simpleName())))
            .map(
                lost ->
                    insertion(
                        place.file(),
                        new ImportList(now.text())
                            .with(lost.name(), new ImportOrder(List.of(old)))));
    return new TreeEdit(edit.kind(), Stream.concat(edit.parts().stream(), imports).toList());
  }

  /** The whole lines by which a text is longer than today's. */
  private static Part insertion(EditedFile file, String longer) {
    String now = file.now().text();
    int at = file.now().startOfLine(Arrays.mismatch(now.toCharArray(), longer.toCharArray()));
    return Part.of(file, at, at, longer.substring(at, at + longer.length() - now.length()), null);
  }
}
