package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Part;
import dev.nopol.diagnosis.change.Quote;
import dev.nopol.patch.Token;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** What parts of a change bring that the code did not have. A slip mostly garbles or loses. */
final class Novelty {
  private static final Pattern PLAIN_VALUE = Pattern.compile("[01](\\.0*)?[lLfFdD]?|\"\"");

  private Novelty() {}

  /** A quote of a new value, call or statement. */
  static Optional<String> of(List<Part> parts) {
    Part first = parts.get(0);
    boolean onlyAdds =
        parts.stream().allMatch(part -> part.lost().isEmpty())
            && first.gained().size() > 2
            && !stoodElsewhere(first);
    Stream<Token> calls =
        Part.sizeOf(parts) <= TextClues.SMALL_EDIT ? calls(parts).stream() : Stream.empty();
    return Stream.concat(literals(parts).stream(), calls)
        .map(token -> Quote.of(token.text()))
        .findFirst()
        .or(
            () ->
                onlyAdds
                    ? Optional.of(Quote.ofCode(first.file().now().textOf(first.gained())))
                    : Optional.empty());
  }

  /** A diff shows a statement that changed places as a new one. */
  private static boolean stoodElsewhere(Part part) {
    List<String> gained = Token.texts(part.gained());
    return part.file().parts().stream()
        .anyMatch(hunk -> Collections.indexOfSubList(Token.texts(hunk.removed()), gained) >= 0);
  }

  static List<Token> literals(List<Part> parts) {
    return newTokens(parts)
        .filter(
            token ->
                token.kind() == Token.Kind.LITERAL && !PLAIN_VALUE.matcher(token.text()).matches())
        .toList();
  }

  static List<Token> calls(List<Part> parts) {
    FileText now = parts.get(0).file().now();
    return newTokens(parts)
        .filter(
            token -> SourceVersion.isName(token.text()) && now.has(now.indexAt(token.end()), "("))
        .toList();
  }

  private static Stream<Token> newTokens(List<Part> parts) {
    Set<String> old =
        parts.stream()
            .flatMap(
                part ->
                    Stream.concat(
                        Stream.of(part), part.file().parts().stream().filter(part::isBeside)))
            .flatMap(part -> part.removed().stream())
            .map(Token::text)
            .collect(Collectors.toSet());
    return parts.stream()
        .flatMap(part -> part.gained().stream())
        .filter(token -> !old.contains(token.text()));
  }
}
