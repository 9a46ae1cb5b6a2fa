package dev.nopol.source.rewrites;

import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.result.Edit;
import dev.nopol.source.syntax.Flow;
import dev.nopol.source.syntax.LocalVariables;
import dev.nopol.source.syntax.StatementSpans;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtStatementList;

/** Takes what a rewriter proposes at a statement, and lends it what is at hand there. */
final class Drafts {
  final Editable place;
  final List<Offer> offers = new ArrayList<>();

  Drafts(Editable place) {
    this.place = place;
  }

  UsableMembers members() {
    return place.members();
  }

  Ingredients ingredients() {
    return place.ingredients();
  }

  /** Other code for the operand, if its place takes that type. */
  void replaceIfItFits(Subexpression operand, Type wanted, Code other, String... hints) {
    if (members().fits(other.type(), wanted)) {
      replace(operand, other, hints);
    }
  }

  void replace(Subexpression operand, Code other, String... hints) {
    String type = other.type().equals(operand.type()) ? "same-type" : "other-type";
    edit(
        operand,
        operand.replacedBy(other),
        Stream.concat(Stream.of(other.origin(), type), Stream.of(hints)).toArray(String[]::new));
  }

  /** An edit within the operand's text. */
  void edit(Subexpression operand, TextEdit edit, String... hints) {
    edit(operand, edit, operand.purpose(), List.of(hints));
  }

  void edit(Subexpression operand, TextEdit edit, String purpose, List<String> hints) {
    Type type = operand.type();
    List<String> all = new ArrayList<>(hints);
    all.add("role:" + operand.role());
    all.add("type:" + (type.isPrimitive() || type.equals(Type.STRING) ? type.name() : "object"));

    if (place.isSimple() && place.isReplaceable()) {
      offers.add(new Offer(Edit.Kind.VALUE, edit, place.span(), Type.VOID, purpose, all));
    } else {
      place
          .largestValueAround(operand)
          .ifPresent(
              root ->
                  offers.add(
                      new Offer(
                          Edit.Kind.VALUE,
                          edit,
                          edit.span().start() < root.span().start() ? root.outer() : root.span(),
                          root.wanted(),
                          purpose,
                          all)));
    }
  }

  /** Other statements, or none, for the whole statement. */
  void instead(String statements, String... hints) {
    if (place.isReplaceable() && !StatementSpans.followsAnArrow(place.element)) {
      offers.add(Offer.ofStatements(new TextEdit(place.span(), statements), List.of(hints)));
    }
  }

  /** A new statement before this one and, if this ends its block, behind it. */
  void add(String statement, String... hints) {
    if (place.element instanceof CtStatement own && takesANeighbour(own)) {
      boolean isFirst =
          LocalVariables.isSame(((CtStatementList) own.getParent()).getStatement(0), own);
      addAt(place.span().start(), statement, isFirst ? "at:start" : "at:middle", hints);
    }
    addBehind(statement, hints);
  }

  /** A new statement behind this one, if this ends its block. */
  void addBehind(String statement, String... hints) {
    if (place.element instanceof CtStatement own
        && (takesANeighbour(own) || LocalVariables.isConstructorCall(own))
        && StatementSpans.isLast(own)
        && Flow.completes(own)) {
      addAt(place.span().end(), statement, "at:end", hints);
    }
  }

  private static boolean takesANeighbour(CtStatement statement) {
    return StatementSpans.isGuardable(statement) && !StatementSpans.isUnbraced(statement);
  }

  private void addAt(int offset, String statement, String where, String... hints) {
    offers.add(
        Offer.ofStatements(
            new TextEdit(new Span(offset, offset), statement),
            Stream.concat(Stream.of(where), Stream.of(hints)).toList()));
  }
}
