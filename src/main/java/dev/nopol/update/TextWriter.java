package dev.nopol.update;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes a string that is put together from literals and other parts give a new text. Each literal
 * takes the changes that fall within it, and what is computed must stay as it is.
 */
final class TextWriter {
  private static final Pattern FORMAT_FIELD =
      Pattern.compile("%(\\d+\\$)?[-#+ 0,(<\\d.]*[tT]?[a-zA-Z%]");

  private static final Pattern LOCALE = Pattern.compile("(?i:[\\w. ]*locale.*)|ROOT|US|ENGLISH");

  private final Origins origins;
  private final ValueRewrite rewrite;
  private final List<Piece> pieces = new ArrayList<>();

  /** Whether something that is computed follows the last piece. */
  private boolean gap;

  /** Whether the text writes its line ends as {@code %n}. */
  private boolean endsLinesByFormat;

  /**
   * The part of a literal's value from {@code from} up to {@code to}, and its place in the text.
   */
  private static final class Piece {
    final ValueOrigin origin;
    final String whole;
    final int from;
    final int to;
    final boolean afterAGap;
    final boolean isFormat;
    int start;
    String now = "";

    Piece(ValueOrigin origin, int from, int to, boolean afterAGap, boolean isFormat) {
      this.origin = origin;
      this.whole = valueOf(origin, isFormat);
      this.from = from;
      this.to = to;
      this.afterAGap = afterAGap;
      this.isFormat = isFormat;
    }

    String was() {
      return whole.substring(from, to);
    }

    int end() {
      return start + to - from;
    }

    boolean isLiteral() {
      return origin.cell() == null && origin.code().isStringLiteralExpr() && was().equals(whole);
    }
  }

  TextWriter(Origins origins, ValueRewrite rewrite) {
    this.origins = origins;
    this.rewrite = rewrite;
  }

  /** False if the old text is not made of the expression's literals. */
  boolean write(ValueOrigin origin, String was, String now) {
    collect(origin, false);
    if (pieces.isEmpty() || !locate(was) || !share(was, now)) {
      return false;
    }
    for (int first = 0, next = 1; first < pieces.size(); first = next++) {
      Piece piece = pieces.get(first);
      while (next < pieces.size() && belongTogether(pieces.get(next - 1), pieces.get(next))) {
        next++;
      }
      List<Piece> run = pieces.subList(first, next);
      if (run.stream().anyMatch(each -> !each.was().equals(each.now))) {
        run.forEach(each -> each.origin.editable());
        if (run.size() > 1 && piece.isLiteral()) {
          writeSum(run);
        } else {
          writeParts(run);
        }
      }
    }
    return true;
  }

  private void collect(ValueOrigin origin, boolean isFormat) {
    Expression code = origin.code();
    if (origin.cell() != null || Constants.isString(code)) {
      String value = valueOf(origin, isFormat);
      endsLinesByFormat |= !value.equals(valueOf(origin, false));
      int from = 0;
      for (Matcher field = FORMAT_FIELD.matcher(value);
          isFormat && field.find();
          from = field.end()) {
        add(origin, from, field.start(), true);
        gap = true;
      }
      add(origin, from, value.length(), isFormat);
    } else if (code instanceof BinaryExpr sum && sum.getOperator() == BinaryExpr.Operator.PLUS) {
      collect(sum.getLeft(), origin, isFormat);
      collect(sum.getRight(), origin, isFormat);
    } else if (code instanceof MethodCallExpr call) {
      collect(call, origin);
    } else if (code instanceof ObjectCreationExpr made
        && made.getTypeAsString().matches("StringBu(ilder|ffer)")) {
      made.getArguments().stream()
          .filter(start -> !start.isIntegerLiteralExpr())
          .forEach(start -> collect(start, origin, false));
    } else {
      gap = true;
    }
  }

  private void collect(Expression part, ValueOrigin whole, boolean isFormat) {
    ValueOrigin origin = origins.of(part, null).vetoed(whole.veto());
    // A variable whose value is built on its own earlier one leads back here.
    if (origin.code().isAncestorOf(part)) {
      gap = true;
    } else {
      collect(origin, isFormat);
    }
  }

  private void collect(MethodCallExpr call, ValueOrigin origin) {
    String name = call.getNameAsString();
    int before = pieces.size();
    if (name.equals("format")
        && call.getScope().map(TestCode::text).orElse("String").equals("String")) {
      collect(
          call.getArgument(LOCALE.matcher(TestCode.text(call.getArgument(0))).matches() ? 1 : 0),
          origin,
          true);
    } else if (name.matches("formatted|trim|strip|stripTrailing") && call.getScope().isPresent()) {
      collect(call.getScope().get(), origin, name.equals("formatted"));
      if (!name.equals("formatted") && pieces.size() == before + 1) {
        Piece all = pieces.remove(before);
        int to = all.whole.stripTrailing().length();
        int from = name.equals("stripTrailing") ? 0 : to - all.whole.strip().length();
        pieces.add(new Piece(all.origin, from, to, all.afterAGap, false));
      }
    } else if (name.matches("replace(All)?|stripIndent|toString|append|concat")
        && call.getScope().isPresent()) {
      // Such a replacement is mostly of line ends. If it does more, the literals are not found.
      collect(call.getScope().get(), origin, false);
      if (name.matches("append|concat")) {
        collect(call.getArgument(0), origin, false);
      }
    } else {
      gap = true;
      if (!origins.declarations().helpers(call).isEmpty()) {
        for (Expression argument : call.getArguments()) {
          collect(argument, origin, false);
          gap = true;
        }
      }
    }
  }

  private void add(ValueOrigin origin, int from, int to, boolean isFormat) {
    if (from < to || valueOf(origin, false).isEmpty()) {
      pieces.add(new Piece(origin, from, to, gap, isFormat));
      gap = false;
    }
  }

  private boolean locate(String was) {
    int at = 0;
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      boolean endsTheText = i == pieces.size() - 1 && !gap;
      piece.start =
          !piece.afterAGap
              ? at
              : endsTheText ? was.length() - piece.was().length() : was.indexOf(piece.was(), at);
      if (piece.start < at || !was.startsWith(piece.was(), piece.start)) {
        return false;
      }
      at = piece.end();
    }
    return gap || at == was.length();
  }

  /** Gives each piece its part of the new text; false if a gap has changed. */
  private boolean share(String was, String now) {
    TextAlignment alignment = new TextAlignment(was, now);
    int oldAt = 0;
    int at = 0;
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      String computed = was.substring(oldAt, piece.start);
      if (!now.startsWith(computed, at)) {
        return false;
      }
      int start = at + computed.length();
      oldAt = piece.end();
      boolean yields = piece.origin.veto() != null && now.startsWith(piece.was(), start);
      at =
          i == pieces.size() - 1
              ? now.length() - (was.length() - oldAt)
              : yields
                  ? start + piece.was().length()
                  : Math.max(start, alignment.moved(oldAt, true));
      if (at < start) {
        return false;
      }
      piece.now = now.substring(start, at);
    }
    return now.substring(at).equals(was.substring(oldAt));
  }

  /** Whether two pieces are of one literal, or are literals with just a plus between them. */
  private static boolean belongTogether(Piece one, Piece next) {
    Expression left = one.origin.code();
    Expression right = next.origin.code();
    return TestCode.same(left, right)
        ? one.to <= next.from && one.isFormat
        : one.isLiteral()
            && next.isLiteral()
            && TestCode.same(left.findRootNode(), right.findRootNode())
            && TestCode.span(left).end() < TestCode.span(right).start()
            && between(one, next).replaceAll("//.*", "").strip().equals("+");
  }

  private void writeParts(List<Piece> parts) {
    Piece first = parts.get(0);
    StringBuilder value = new StringBuilder(first.whole);
    for (int i = parts.size() - 1; i >= 0; i--) {
      Piece part = parts.get(i);
      value.replace(part.from, part.to, part.isFormat ? part.now.replace("%", "%%") : part.now);
    }
    CsvTable.Cell cell = first.origin.cell();
    if (cell == null) {
      rewrite.replaceString(first.origin.code(), withLineEnds(value.toString(), first));
    } else {
      new TextWriter(origins, rewrite)
          .write(
              new ValueOrigin(first.origin.code()),
              cell.table().text(),
              cell.tableWith(dev.nopol.worker.assertion.Value.text(value.toString())));
    }
  }

  /** Where the sum has a literal for each line, it keeps that form. */
  private void writeSum(List<Piece> sum) {
    List<Piece> inner =
        sum.subList(0, sum.size() - 1).stream().filter(it -> !it.whole.isEmpty()).toList();
    boolean byLines =
        2 * inner.stream().filter(it -> it.whole.endsWith("\n")).count() >= inner.size()
            && sum.stream().allMatch(it -> it.whole.strip().lines().count() <= 1)
            && between(sum.get(0), sum.get(1)).contains("\n");
    List<List<String>> values = new ArrayList<>();
    String carried = "";
    for (int i = 0; i < sum.size(); i++) {
      Piece piece = sum.get(i);
      String now = carried + piece.now;
      // What begins a new line belongs to the next literal.
      boolean endedALine =
          byLines && i < sum.size() - 1 && (piece.whole.endsWith("\n") || piece.whole.isEmpty());
      carried = endedALine ? now.substring(now.lastIndexOf('\n') + 1) : "";
      now = now.substring(0, now.length() - carried.length());
      List<String> own = new ArrayList<>(piece.whole.isEmpty() ? List.of("") : List.of());
      own.addAll(
          byLines && !now.equals(piece.whole)
              ? TextAlignment.lines(now)
              : now.isEmpty() ? List.of() : List.of(now));
      values.add(own);
    }
    if (values.stream().allMatch(List::isEmpty)) {
      values.get(0).add("");
    }
    SourceFile file = TestCode.fileOf(sum.get(0).origin.code());
    int firstKept =
        IntStream.range(0, sum.size())
            .filter(i -> !values.get(i).isEmpty())
            .findFirst()
            .orElseThrow();
    for (int i = 0; i < sum.size(); i++) {
      Expression literal = sum.get(i).origin.code();
      Span span = TestCode.span(literal);
      int left = Math.min(i, sum.size() - 2);
      String plus = between(sum.get(left), sum.get(left + 1)).replaceAll(" *//.*", "");
      if (i < firstKept) {
        span = new Span(span.start(), TestCode.span(sum.get(i + 1).origin.code()).start());
      } else if (values.get(i).isEmpty()) {
        span = new Span(TestCode.span(sum.get(i - 1).origin.code()).end(), span.end());
      }
      rewrite.replace(
          file,
          span,
          values.get(i).stream()
              .map(
                  value ->
                      ValueRewrite.stringsAt(literal)
                          .rewritten(
                              TestCode.text(literal),
                              withLineEnds(
                                  sum.get(0).isFormat ? value.replace("%", "%%") : value,
                                  sum.get(0))))
              .collect(Collectors.joining(plus)));
    }
  }

  private static String between(Piece one, Piece next) {
    Expression left = one.origin.code();
    return TestCode.fileOf(left)
        .text(
            new Span(
                /* start= */ TestCode.span(left).end(),
                /* end= */ TestCode.span(next.origin.code()).start()));
  }

  private String withLineEnds(String value, Piece piece) {
    return piece.isFormat && endsLinesByFormat ? value.replace("\n", "%n") : value;
  }

  private static String valueOf(ValueOrigin origin, boolean isFormat) {
    String value =
        origin.cell() == null
            ? JavaStrings.value(TestCode.text(origin.code()))
            : origin.cell().value().text;
    return isFormat ? value.replaceAll("(?<!%)%n", "\n") : value;
  }
}
