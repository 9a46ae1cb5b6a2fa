package dev.nopol.diagnosis.slip;

import dev.nopol.diagnosis.change.EditedFile;
import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.Token;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Brings back the imports that old code needs where it returns. */
final class LostImports {
  private static final Pattern IMPORT = Pattern.compile("(?m)^import (static )?[\\w.]+\\.(\\w+);");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package [\\w.]+;");

  private LostImports() {}

  static TreeEdit addedTo(TreeEdit edit, FileText origin) {
    Part place = edit.parts().get(edit.parts().size() - 1);
    FileText now = place.file().now();
    List<String> names = Token.texts(place.lost());
    Stream<Part> imports =
        IMPORT
            .matcher(origin.text())
            .results()
            .filter(
                old ->
                    names.contains(old.group(2))
                        && now.tokens().stream().noneMatch(token -> token.is(old.group(2))))
            .map(old -> insertion(place.file(), old));
    return new TreeEdit(edit.kind(), Stream.concat(edit.parts().stream(), imports).toList());
  }

  /** In alphabetical order among the imports of its kind. */
  private static Part insertion(EditedFile file, MatchResult lost) {
    FileText now = file.now();
    List<MatchResult> all = IMPORT.matcher(now.text()).results().toList();
    List<MatchResult> alike =
        all.stream().filter(other -> Objects.equals(other.group(1), lost.group(1))).toList();
    Optional<Integer> place =
        alike.stream()
            .filter(other -> other.group().compareTo(lost.group()) < 0)
            .reduce((earlier, later) -> later)
            .map(above -> now.startOfNextLine(above.end()))
            .or(
                () ->
                    Stream.concat(alike.stream(), all.stream())
                        .findFirst()
                        .map(MatchResult::start));
    int at =
        place
            .or(
                () ->
                    PACKAGE
                        .matcher(now.text())
                        .results()
                        .findFirst()
                        .map(line -> now.startOfNextLine(line.end())))
            .orElse(0);
    return Part.of(
        file, at, at, (place.isEmpty() && at > 0 ? "\n" : "") + lost.group() + "\n", null);
  }
}
