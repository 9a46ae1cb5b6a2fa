package dev.nopol.diagnosis.intent;

import dev.nopol.diagnosis.change.FileText;
import dev.nopol.diagnosis.change.Token;
import dev.nopol.diagnosis.culprit.Culprit;
import dev.nopol.result.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The tokens that a patch's edit takes and gives, round brackets aside. */
record EditShape(Edit.Kind kind, List<Token> taken, List<Token> given) {
  private static final int MOST_TOKENS = 2;
  private static final Set<String> ORDER = Set.of("<", "<=", ">", ">=");
  private static final Set<Set<String>> FLIPS =
      Set.of(Set.of("<", ">"), Set.of("<=", ">="), Set.of("<", ">="), Set.of("<=", ">"));

  static EditShape of(Edit edit) {
    List<Token> before = tokens(edit.before());
    List<Token> after = tokens(edit.after());
    return new EditShape(edit.kind(), minus(before, after), minus(after, before));
  }

  /**
   * Mends an operator, a negation, an operand or their order; it drops no clause and adds no case.
   */
  boolean isSmall() {
    boolean onlyNegation =
        taken.stream().allMatch(token -> token.is("!"))
            && given.stream().allMatch(token -> token.is("!"));
    return (kind == Edit.Kind.CONDITION || kind == Edit.Kind.VALUE)
        && given.size() <= MOST_TOKENS
        && (onlyNegation || taken.size() == given.size())
        && given.stream()
            .noneMatch(
                token ->
                    token.kind() == Token.Kind.LITERAL || token.is("true") || token.is("false"));
  }

  /** That is how a patch threads between the inputs of an old test and a new one. */
  boolean movesABound() {
    List<String> operators =
        java.util.stream.Stream.concat(taken.stream(), given.stream()).map(Token::text).toList();
    return taken.stream().anyMatch(token -> token.kind() == Token.Kind.LITERAL)
        || (operators.stream().anyMatch(ORDER::contains) && !FLIPS.contains(Set.copyOf(operators)));
  }

  boolean leavesTheBoundOut() {
    return taken.size() == 1
        && given.size() == 1
        && ORDER.contains(given.get(0).text())
        && taken.get(0).is(given.get(0).text() + "=");
  }

  /** Whether it takes all that the culprit gave. */
  boolean undoes(Culprit culprit) {
    return culprit.parts().stream().allMatch(part -> minus(part.gained(), taken).isEmpty());
  }

  private static List<Token> tokens(String code) {
    return FileText.ofJava(code).tokens().stream()
        .filter(token -> !token.is("(") && !token.is(")"))
        .toList();
  }

  private static List<Token> minus(List<Token> some, List<Token> others) {
    List<String> left = new ArrayList<>(Token.texts(others));
    return some.stream().filter(token -> !left.remove(token.text())).toList();
  }
}
