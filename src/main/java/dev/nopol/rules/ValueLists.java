package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import java.util.List;
import java.util.Optional;

/** Conditions that list the values of one term, as in {@code c == 1 || c == 3}. */
public final class ValueLists {
  private ValueLists() {}

  /** Whether the clause is one more of several that compare one term with a literal. */
  public static boolean extendsAList(Expr old, Expr clause) {
    Optional<Expr> subject = subjectOf(clause);
    return subject.isPresent()
        && isAList(Shapes.clauses(old).stream().filter(c -> subjectOf(c).equals(subject)).toList());
  }

  /** One number is no list yet, but one character or word often stands for a class of them. */
  public static boolean isAList(List<Expr> members) {
    return members.size() > 1
        || members.stream()
            .flatMap(member -> member.children().stream())
            .anyMatch(part -> part instanceof Expr.Literal literal && isText(literal));
  }

  /** Whether the clause asks for one case of many: a named constant, a character or a word. */
  public static boolean namesACase(Expr clause) {
    return Shapes.isEquality(clause)
        && clause.children().stream()
            .anyMatch(
                part ->
                    part instanceof Expr.Literal literal
                        ? Literals.isNamed(literal) || isText(literal)
                        : part instanceof Expr.Field field && field.target() == null);
  }

  /** Whether it is a character or a word. */
  public static boolean isText(Expr.Literal literal) {
    return List.of(Type.CHAR, Type.STRING).contains(literal.type());
  }

  /** The term that the clause compares with a literal. */
  public static Optional<Expr> subjectOf(Expr clause) {
    List<Expr> others =
        clause.children().stream()
            .filter(part -> !(part instanceof Expr.Literal literal) || literal.value() == null)
            .toList();
    return Shapes.isEquality(clause) && others.size() == 1
        ? Optional.of(others.get(0))
        : Optional.empty();
  }
}
