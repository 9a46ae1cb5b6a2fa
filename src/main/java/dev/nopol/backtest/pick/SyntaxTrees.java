package dev.nopol.backtest.pick;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ParserConfiguration.LanguageLevel;
import com.github.javaparser.ast.CompilationUnit;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Parses a version of a file into a tree without comments. */
final class SyntaxTrees {
  private SyntaxTrees() {}

  /** Empty if the file is no Java. */
  static Optional<CompilationUnit> parse(byte[] file) {
    ParserConfiguration configuration =
        new ParserConfiguration()
            .setLanguageLevel(LanguageLevel.BLEEDING_EDGE)
            .setAttributeComments(false);
    // Without the checks of one language level, every level's code parses.
    configuration.getProcessors().clear();
    try {
      ParseResult<CompilationUnit> parsed = new JavaParser(configuration).parse(text(file));
      return parsed.isSuccessful() ? parsed.getResult() : Optional.empty();
    } catch (StackOverflowError nestedTooDeeply) {
      return Optional.empty();
    }
  }

  /** Decodes as UTF-8 where the bytes allow it, so that names and characters stay whole. */
  private static String text(byte[] file) {
    String utf8 = new String(file, StandardCharsets.UTF_8);
    return utf8.indexOf('\uFFFD') < 0
        ? utf8.replace("\uFEFF", "")
        : new String(file, StandardCharsets.ISO_8859_1);
  }
}
