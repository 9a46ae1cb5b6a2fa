package dev.nopol.update;

import dev.nopol.worker.assertion.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a {@code @CsvSource}, with the settings that say how to read it. */
record CsvTable(String text, String delimiter, String quote) {
  /** One value; its range has its quotes, and not the spaces around it. */
  record Cell(CsvTable table, int start, int end) {
    Value value() {
      String raw = table.text.substring(start, end);
      String quote = table.quote;
      return raw.isEmpty()
          ? Value.NULL
          : Value.text(
              isQuoted() ? raw.substring(1, raw.length() - 1).replace(quote + quote, quote) : raw);
    }

    /** The table's text with another value here. Columns that were lined up stay so. */
    String tableWith(Value value) {
      String quote = table.quote;
      String plain = value.text;
      boolean needsQuotes =
          plain.isEmpty()
              || !plain.equals(plain.strip())
              || plain.contains(table.delimiter)
              || plain.startsWith(quote)
              || plain.matches("(?s)#.*|.*[\r\n].*");
      String cell =
          value.kind == Value.Kind.NULL
              ? ""
              : needsQuotes || isQuoted()
                  ? quote + plain.replace(quote, quote + quote) + quote
                  : plain;
      String rest = table.text.substring(end);
      String unpadded = rest.replaceFirst("^ +", "");
      int padding = rest.length() - unpadded.length();
      if (padding > 1 && unpadded.startsWith(table.delimiter)) {
        rest = " ".repeat(Math.max(1, padding + end - start - cell.length())) + unpadded;
      }
      return table.text.substring(0, start) + cell + rest;
    }

    private boolean isQuoted() {
      return end - start > 1 && table.text.startsWith(table.quote, start);
    }
  }

  /** In a text block each line is a row, but for comments and blank lines. */
  List<List<Cell>> rows(boolean isBlock) {
    String q = Pattern.quote(quote);
    String end = "(" + Pattern.quote(delimiter) + (isBlock ? "|\n" : "") + "|\\z)";
    String space = delimiter.isBlank() ? "" : "[ \t]*";
    Matcher next =
        Pattern.compile(
                "(?s)" + space + "(" + q + "(?:[^" + q + "]++|" + q + q + ")*+" + q + "|.*?)"
                    + space + end)
            .matcher(text);
    Matcher skipped = Pattern.compile("[ \t]*(#.*)?(\n|\\z)").matcher(text);
    List<List<Cell>> rows = new ArrayList<>();
    for (int at = 0; at < text.length(); ) {
      if (isBlock && skipped.region(at, text.length()).lookingAt()) {
        at = skipped.end();
        continue;
      }
      List<Cell> row = new ArrayList<>();
      for (boolean more = true;
          more && next.region(at, text.length()).lookingAt();
          at = next.end()) {
        row.add(new Cell(this, next.start(1), next.end(1)));
        more = next.group(2).equals(delimiter);
      }
      rows.add(row);
    }
    return rows;
  }
}
