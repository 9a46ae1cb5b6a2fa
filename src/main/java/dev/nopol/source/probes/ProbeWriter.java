package dev.nopol.source.probes;

import dev.nopol.expression.Expr;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.source.Condition;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import dev.nopol.source.rewrites.Variant;
import dev.nopol.source.syntax.StatementSpans;
import dev.nopol.source.text.JavaText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import spoon.reflect.code.CtStatement;

/** Writes a file's text with a probe at each site, and remembers what each inserted piece is. */
public final class ProbeWriter {
  private static final String PROBE = "dev.nopol.worker.probe.Probe.";

  /**
   * Inserted text and what it belongs to: a whole site, or one of its variables, jumps or variants.
   */
  record Piece(String text, Site site, @Nullable Object part) {}

  /** Pieces at one offset; of two there, the one that reaches further opens first. */
  private record Insertion(int offset, int reach, List<Piece> pieces) {}

  private static final int CLOSES = Integer.MAX_VALUE;

  private final List<Insertion> insertions = new ArrayList<>();
  private final Set<String> labels = new HashSet<>();
  private final StringBuilder text = new StringBuilder();
  private final NavigableMap<Integer, Piece> piecesByOffset = new TreeMap<>();

  public ProbeWriter(SourceFile file, List<Site> sites) {
    for (Site site : sites) {
      if (site.isValue()) {
        probeValue(site);
      } else if (site.isCondition()) {
        probeCondition(site);
      } else {
        probeStatement(site);
      }
    }
    insertions.sort(
        Comparator.comparingInt(Insertion::offset)
            .thenComparingInt(insertion -> -insertion.reach()));
    int copied = 0;
    for (Insertion insertion : insertions) {
      text.append(file.text(), copied, insertion.offset());
      copied = insertion.offset();
      for (Piece piece : insertion.pieces()) {
        piecesByOffset.put(text.length(), piece);
        text.append(piece.text());
      }
    }
    text.append(file.text(), copied, file.text().length());
  }

  public String text() {
    return text.toString();
  }

  /** The inserted piece at this offset of the probed text; empty in the file's own text. */
  Optional<Piece> pieceAt(int offset) {
    return Optional.ofNullable(piecesByOffset.floorEntry(offset))
        .filter(entry -> offset < entry.getKey() + entry.getValue().text().length())
        .map(Map.Entry::getValue);
  }

  int originalOffset(int offset) {
    return offset
        - piecesByOffset.headMap(offset, false).values().stream()
            .mapToInt(p -> p.text().length())
            .sum();
  }

  private void probeCondition(Site site) {
    List<Piece> pieces = decision(site, "(" + PROBE + "on(" + site.id() + ") ? ");
    pieces.add(new Piece(opaqueParts(site) + ") : " + passing(site) + "(", site, null));
    insertions.add(new Insertion(site.span().start(), site.span().end(), pieces));
    close(site, site.span().end(), ")))");
  }

  /**
   * Each variant goes in front of what it replaces, as a branch of an {@code if} or a ternary. All
   * stay on that line, so that line numbers hold.
   */
  private void probeValue(Site site) {
    if (StatementSpans.followsAnArrow(site.element)
        && !site.variants().stream().allMatch(Variant::isExpression)) {
      open(site, null, site.span().start(), CLOSES - 1, "{ ");
      close(site, site.span().end(), " }");
    }
    Map<Span, List<Piece>> byPlace = new LinkedHashMap<>();
    for (int action = 0; action < site.variants().size(); action++) {
      Variant variant = site.variants().get(action);
      List<Piece> pieces = byPlace.computeIfAbsent(variant.varied(), unused -> new ArrayList<>());
      String chosen =
          "%s%s(%d) && %stakes(%d, %d)"
              .formatted(
                  PROBE, pieces.isEmpty() ? "reaches" : "on", site.id(), PROBE, site.id(), action);
      String code = JavaText.oneLine(JavaText.withoutComments(variant.after()));
      // Unlike numbers would widen or unbox the whole ternary.
      String cast =
          variant.type().unboxed().isPrimitive() ? "(" + variant.type().name() + ") " : "";
      String text =
          variant.isExpression()
              ? chosen + " ? " + cast + "(" + code + ") : "
              : " if (" + chosen + ") { " + code + " } " + (variant.isAddition() ? "" : "else ");
      if (pieces.isEmpty() && variant.isExpression()) {
        text = "(" + text;
        close(site, variant.varied().end(), ")");
      }
      pieces.add(new Piece(text, site, variant));
    }
    // Inside the probe of a guard at the same place, and an addition before what it precedes.
    byPlace.forEach(
        (span, pieces) ->
            insertions.add(
                new Insertion(
                    span.start(), span.start() + (span.end() == span.start() ? 1 : 0), pieces)));
  }

  private static String opaqueParts(Site site) {
    Condition condition = site.condition();
    StringBuilder parts = new StringBuilder();
    for (Expr.Opaque opaque : condition.opaques()) {
      // Unconditional, so that the compiler still sees the variable as definitely assigned.
      boolean always =
          condition.assignments().contains(opaque) && isAlwaysReached(condition.expr(), opaque);
      parts.append(always ? ", " : ", " + PROBE + "wants(" + opaque.index() + ") && ");
      parts.append(
          PROBE + "give(" + PROBE + "current(), " + opaque.index() + ", " + opaque.text() + ")");
    }
    return parts.toString();
  }

  private static boolean isAlwaysReached(Expr within, Expr part) {
    List<Expr> certain =
        within instanceof Expr.Binary pair && pair.op().isLogical()
            ? List.of(pair.left())
            : within.children();
    return within.equals(part) || certain.stream().anyMatch(child -> isAlwaysReached(child, part));
  }

  private void probeStatement(Site site) {
    CtStatement statement = (CtStatement) site.element;
    if (StatementSpans.isUnbraced(statement)) {
      open(site, null, site.span().start(), CLOSES - 1, "{ ");
      close(site, site.span().end(), " }");
    }
    List<Piece> pieces = decision(site, "if (" + PROBE + "on(" + site.id() + ") ? ");
    pieces.add(new Piece(") : " + passing(site) + "false)) { ", site, null));
    for (int action = 0; action < site.jumps().size(); action++) {
      Jump jump = site.jumps().get(action);
      String code = jump.code();
      if (jump.isSkip()) {
        int start = StatementSpans.labelStart(site.file(), statement, jump.skipTo());
        String label = "nopol$" + start + "$" + jump.skipTo();
        code = "break " + label + ";";
        if (labels.add(label)) {
          open(site, jump, start, jump.skipTo(), label + ": { ");
          close(site, jump.skipTo(), " }");
        }
      }
      pieces.add(
          new Piece(
              "if (" + PROBE + "takes(" + site.id() + ", " + action + ")) " + code + " ",
              site,
              jump));
    }
    pieces.add(new Piece("} ", site, null));
    // Inside every label that opens here, and before any condition that starts here.
    insertions.add(new Insertion(site.span().start(), site.span().end() - 1, pieces));
  }

  private static String passing(Site site) {
    return PROBE + "saw(" + site.id() + ", " + PROBE + "pass(" + site.id() + "), ";
  }

  private static List<Piece> decision(Site site, String lead) {
    return evaluation(site, lead + PROBE + "end(");
  }

  private static List<Piece> evaluation(Site site, String lead) {
    List<Piece> pieces = new ArrayList<>();
    pieces.add(
        new Piece(lead + PROBE + "begin(" + site.id() + ", new java.lang.Object[] {", site, null));
    for (Expr.Variable variable : site.variables()) {
      pieces.add(new Piece(site.scope.spell(variable) + ", ", site, variable));
    }
    pieces.add(new Piece("})", site, null));
    return pieces;
  }

  private void open(Site site, @Nullable Jump jump, int offset, int reach, String code) {
    insertions.add(new Insertion(offset, reach, List.of(new Piece(code, site, jump))));
  }

  private void close(Site site, int offset, String code) {
    open(site, null, offset, CLOSES, code);
  }
}
