package dev.nopol.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Text for a terminal, built line by line; every line passes through {@link PlainText}. */
final class Page {
  private static final String INDENT = "  ";

  private final StringBuilder text = new StringBuilder();
  private final boolean colour;

  /** A look, with its ANSI code. */
  enum Style {
    PLAIN(""),
    BOLD("1"),
    RED("31"),
    GREEN("32"),
    YELLOW("33"),
    CYAN("36");

    private final String code;

    Style(String code) {
      this.code = code;
    }
  }

  Page(boolean colour) {
    this.colour = colour;
  }

  void line(Style style, String untrusted) {
    String safe = PlainText.line(untrusted);
    boolean styled = colour && style != Style.PLAIN;
    text.append(styled ? "\u001b[" + style.code + "m" + safe + "\u001b[0m" : safe).append('\n');
  }

  void gap() {
    text.append('\n');
  }

  void heading(String title) {
    gap();
    line(Style.BOLD, title);
  }

  /** An indented entry, which may have several lines. */
  void item(String untrusted) {
    PlainText.split(untrusted).forEach(line -> line(Style.PLAIN, INDENT + line));
  }

  /** The first {@code limit} lines of a unified diff. */
  void diff(String untrusted, int limit) {
    List<String> lines = untrusted.isEmpty() ? List.of() : PlainText.split(untrusted);
    boolean inHunk = false;
    for (String line : lines.subList(0, Math.min(limit, lines.size()))) {
      inHunk = line.startsWith("@@") || (inHunk && !line.startsWith("diff "));
      line(inHunk ? styleOf(line) : Style.BOLD, line);
    }
    more(lines.size() - limit);
  }

  private static Style styleOf(String hunkLine) {
    return switch (hunkLine.isEmpty() ? ' ' : hunkLine.charAt(0)) {
      case '+' -> Style.GREEN;
      case '-' -> Style.RED;
      case '@' -> Style.CYAN;
      default -> Style.PLAIN;
    };
  }

  /** The first {@code limit} entries under a heading; nothing if there are none. */
  <T> void section(String title, List<T> entries, int limit, Consumer<T> writer) {
    if (entries.isEmpty()) {
      return;
    }
    heading(title);
    entries.stream().limit(limit).forEach(writer);
    more(entries.size() - limit);
  }

  void more(int leftOut) {
    if (leftOut > 0) {
      item("... and " + leftOut + " more in result.json");
    }
  }

  /** Rows of equally many cells, in aligned columns. */
  void table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(INDENT);
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        line.append(cell).append(" ".repeat(widths[column] - cell.length() + 2));
      }
      line(Style.PLAIN, line.toString().stripTrailing());
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
