package dev.nopol.source.traits;

import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.rules.Names;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.text.JavaText;
import java.util.Set;

/**
 * The code around a statement, against which an edit of it is read.
 *
 * @param kind what sort of statement or site it is
 * @param method the words in the name of the method around it
 * @param near the words of the few lines around it
 */
public record Neighbourhood(
    String kind,
    Set<String> method,
    Set<String> near,
    Phrases member,
    Phrases file,
    Phrases project) {
  private static final int NEAR_LINES = 3;

  public static Neighbourhood of(
      ParsedFile parsed, Scope scope, Span place, String kind, String method) {
    SourceFile source = parsed.source;
    int line = source.lineOf(place.start());
    Span around =
        new Span(
            source.line(Math.max(1, line - NEAR_LINES)).start(),
            source.line(line + NEAR_LINES).end());
    Phrases member = Phrases.in(source.text(scope.member()));
    return new Neighbourhood(
        kind,
        Names.words(method),
        JavaText.names(source.text(around)).keySet(),
        member,
        parsed.phrases(),
        parsed.library.idioms().phrases());
  }
}
