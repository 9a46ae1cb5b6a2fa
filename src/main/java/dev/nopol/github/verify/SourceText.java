package dev.nopol.github.verify;

import dev.nopol.git.Diffs;
import dev.nopol.result.Edit;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A source file as lines that keep their own ends, so that an edit changes no other byte. */
record SourceText(String file, List<String> lines, Charset charset) {
  private static final int MAX_NEW_CHARACTERS = 2000;
  private static final int MAX_NEW_LINES = 50;
  private static final Pattern AFTER_LINE_END = Pattern.compile("(?<=\\n)|(?<=\\r)(?!\\n)");
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\t]]");
  private static final String ASCII =
      IntStream.range(' ', 127).mapToObj(Character::toString).collect(Collectors.joining());

  /** Only a charset that agrees with ASCII shows us the code that the compiler will see. */
  static Charset charset(String name) {
    try {
      Charset charset = Charset.forName(name);
      if (Arrays.equals(ASCII.getBytes(charset), ASCII.getBytes(StandardCharsets.US_ASCII))) {
        return charset;
      }
    } catch (IllegalArgumentException | UnsupportedOperationException unknown) {
      // Refused below.
    }
    throw new Refusal("its encoding is unknown or does not extend ASCII");
  }

  static SourceText decode(String file, byte[] bytes, Charset charset) {
    String text = new String(bytes, charset);
    if (!Arrays.equals(text.getBytes(charset), bytes)) {
      throw new Refusal(file + " is not valid " + charset);
    }
    return new SourceText(file, List.of(AFTER_LINE_END.split(text)), charset);
  }

  String text() {
    return String.join("", lines);
  }

  byte[] encode() {
    return text().getBytes(charset);
  }

  SourceText with(Edit edit) {
    int from = edit.line() - 1;
    int count = edit.oldLines().size();
    if (from < 0
        || count == 0
        || from > lines.size() - count
        || !lines.subList(from, from + count).stream()
            .map(SourceText::withoutEnd)
            .toList()
            .equals(edit.oldLines())) {
      throw new Refusal("its old lines are not those at " + file + ":" + edit.line());
    }
    checkNewText(edit);
    List<String> edited = new ArrayList<>(lines.subList(0, from));
    int last = edit.newLines().size() - 1;
    for (int i = 0; i <= last; i++) {
      int model = from + (i == last ? count - 1 : Math.min(i, count - 1));
      String end = end(lines.get(model));
      // The file's last line may have no end, but the lines put before it need one.
      edited.add(edit.newLines().get(i) + (end.isEmpty() && i < last ? usualEnd() : end));
    }
    edited.addAll(lines.subList(from + count, lines.size()));
    return new SourceText(file, edited, charset);
  }

  /** A unified diff that {@code git apply} takes once it is encoded in this file's charset. */
  String diffTo(SourceText edited) {
    return new String(Diffs.unified(file, encode(), edited.encode()), charset);
  }

  private void checkNewText(Edit edit) {
    String old = String.join("", edit.oldLines());
    String text = String.join("", edit.newLines());
    // A formatter may wrap and indent freely, so blanks count only towards a line's own length.
    int longestOld = edit.oldLines().stream().mapToInt(String::length).max().orElse(0);
    if (withoutBlanks(text).length() > withoutBlanks(old).length() + MAX_NEW_CHARACTERS
        || edit.newLines().stream()
            .anyMatch(line -> line.length() > longestOld + MAX_NEW_CHARACTERS)
        || edit.newLines().size() > 2 * edit.oldLines().size() + MAX_NEW_LINES) {
      throw new Refusal("the edit in " + file + " is too large");
    }
    checkCharacters(old, text);
  }

  void checkCharacters(String old, String text) {
    if (text.codePoints()
        .mapToObj(Character::toString)
        .anyMatch(c -> !old.contains(c) && deceives(c))) {
      throw new Refusal("the edit in " + file + " has invisible or unencodable characters");
    }
  }

  /** Some charsets write part of a wide character as an ASCII byte, such as a backslash. */
  private boolean deceives(String character) {
    if (INVISIBLE.matcher(character).matches()) {
      return true;
    }
    String bytes = new String(character.getBytes(charset), StandardCharsets.ISO_8859_1);
    return character.charAt(0) > 127 && bytes.chars().anyMatch(b -> b < 128);
  }

  private static String withoutBlanks(String text) {
    return text.replaceAll("[ \t]", "");
  }

  private String usualEnd() {
    return lines.size() > 1 ? end(lines.get(lines.size() - 2)) : "\n";
  }

  private static String end(String line) {
    return line.endsWith("\r\n")
        ? "\r\n"
        : line.endsWith("\n") ? "\n" : line.endsWith("\r") ? "\r" : "";
  }

  private static String withoutEnd(String line) {
    return line.substring(0, line.length() - end(line).length());
  }
}
