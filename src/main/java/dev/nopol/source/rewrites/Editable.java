package dev.nopol.source.rewrites;

import dev.nopol.expression.Type;
import dev.nopol.patch.Span;
import dev.nopol.source.Expectation;
import dev.nopol.source.syntax.LocalVariables;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.Positions;
import dev.nopol.source.syntax.Scope;
import dev.nopol.source.syntax.StatementSpans;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spoon.reflect.code.BinaryOperatorKind;
import spoon.reflect.code.CtBinaryOperator;
import spoon.reflect.code.CtBlock;
import spoon.reflect.code.CtCFlowBreak;
import spoon.reflect.code.CtConditional;
import spoon.reflect.code.CtDo;
import spoon.reflect.code.CtExpression;
import spoon.reflect.code.CtLiteral;
import spoon.reflect.code.CtLocalVariable;
import spoon.reflect.code.CtLoop;
import spoon.reflect.code.CtStatement;
import spoon.reflect.code.CtStatementList;
import spoon.reflect.code.CtTypeAccess;
import spoon.reflect.code.CtYieldStatement;
import spoon.reflect.declaration.CtAnnotation;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtField;
import spoon.reflect.declaration.CtType;
import spoon.reflect.declaration.CtTypeMember;
import spoon.reflect.declaration.CtVariable;
import spoon.reflect.path.CtRole;

/** A statement, or a field with its value. Of a compound statement, only the head is its own. */
public final class Editable {
  /** Each variant of a statement is a copy of it, so a long one would soon fill its method. */
  private static final int LONGEST_REWRITTEN = 700;

  private static final Pattern KIND = Pattern.compile("^Ct|Impl$");

  final FileCode code;
  public final CtElement element;
  final Expectation expectation;
  private final Span span;
  private @Nullable UsableMembers members;
  private @Nullable Ingredients ingredients;
  private @Nullable List<Subexpression> operands;

  private Editable(FileCode code, CtElement element, Span span, Expectation expectation) {
    this.expectation = expectation;
    this.code = code;
    this.element = element;
    this.span = span;
  }

  /** Those of a file, in the order of the text. */
  public static List<Editable> allIn(ParsedFile file, Expectation expectation) {
    FileCode code = new FileCode(file);
    List<Editable> all = new ArrayList<>();
    for (CtType<?> type : file.types) {
      for (CtElement each : type.filterChildren(Editable::isOne).<CtElement>list()) {
        Span span =
            each instanceof CtYieldStatement result && result.isImplicit()
                ? Positions.of(result.getExpression()).orElseThrow()
                : each instanceof CtStatement statement
                    ? StatementSpans.of(file.source, statement)
                    : Positions.of(each).orElseThrow();
        all.add(new Editable(code, each, span, expectation));
      }
    }
    return all;
  }

  private static boolean isOne(CtElement element) {
    if (element instanceof CtYieldStatement result && result.isImplicit()) {
      return Positions.of(result.getExpression()).isPresent();
    } else if (element.isImplicit() || Positions.of(element).isEmpty()) {
      return false;
    } else if (element instanceof CtField<?> field) {
      // The compiler copies a constant into its users, where no test could see it change.
      Type type = ParsedFile.typeOf(field.getType());
      return field.getDefaultExpression() != null
          && !(field.isFinal() && (type.isPrimitive() || type.equals(Type.STRING)));
    }
    return element instanceof CtStatement
        && element.getRoleInParent() == CtRole.STATEMENT
        && !(element instanceof CtType || element instanceof CtBlock);
  }

  public ParsedFile file() {
    return code.file;
  }

  public Span span() {
    return span;
  }

  /** Its own text: all of it, or what precedes its first nested statement. */
  Span head() {
    CtElement body =
        isSimple()
            ? null
            : element
                .filterChildren((CtStatementList each) -> Positions.of(each).isPresent())
                .first();
    return body == null
        ? span
        : new Span(
            span.start(), Math.max(span.start() + 1, Positions.of(body).orElseThrow().start()));
  }

  /** The lines that bytecode may credit with it. */
  public IntStream lines() {
    return IntStream.rangeClosed(
        file().source.lineOf(span.start()), file().source.lineOf(head().end() - 1));
  }

  public Scope scope() {
    return members().scope();
  }

  String methodName() {
    return element.getParent(CtTypeMember.class).getSimpleName();
  }

  /** What kind of statement it is, as a trait. */
  String kind() {
    return kindOf(element);
  }

  static String kindOf(CtElement code) {
    return KIND.matcher(code.getClass().getSimpleName()).replaceAll("");
  }

  /** Whether an {@code if} with an {@code else} could stand in its place. */
  boolean isReplaceable() {
    return element instanceof CtStatement statement
        && statement.getLabel() == null
        && !(element instanceof CtLocalVariable)
        && !LocalVariables.isConstructorCall(element)
        && !element.isImplicit();
  }

  /** Whether it holds no statements but those of lambdas. */
  boolean isSimple() {
    return element instanceof CtExpression
        || element instanceof CtCFlowBreak
        || element instanceof CtVariable;
  }

  /** The largest value around an operand, which a ternary can choose as the program runs. */
  Optional<Subexpression> largestValueAround(Subexpression operand) {
    return operands().stream()
        // A ternary around a pattern would end the scope of its variable.
        .filter(
            each ->
                each.expression() instanceof CtConditional || !bindsAVariable(each.expression()))
        .filter(
            each ->
                each.isValue()
                    && !each.type().equals(Type.VOID)
                    && each.span().contains(operand.span().start())
                    && operand.span().end() <= each.span().end())
        .findFirst();
  }

  private static boolean bindsAVariable(CtExpression<?> expression) {
    return expression
            .filterChildren(
                (CtBinaryOperator<?> test) ->
                    test.getKind() == BinaryOperatorKind.INSTANCEOF
                        && !(test.getRightHandOperand() instanceof CtTypeAccess))
            .first()
        != null;
  }

  UsableMembers members() {
    if (members == null) {
      CtElement place =
          element instanceof CtField<?> field ? field.getDefaultExpression() : element;
      members = new UsableMembers(file(), Scope.at(file(), place));
    }
    return members;
  }

  Ingredients ingredients() {
    if (ingredients == null) {
      ingredients = new Ingredients(members(), code, span.start());
    }
    return ingredients;
  }

  /** Whether an expression from elsewhere in the file would compile here. */
  boolean canRepeat(Subexpression other) {
    return code.pieceOf(other).worksIn(scope());
  }

  /** Parents first. */
  List<Subexpression> operands() {
    if (operands == null) {
      Span own = element instanceof CtDo ? span : head();
      operands =
          own.end() - own.start() > LONGEST_REWRITTEN
              ? List.of()
              : element
                  .filterChildren((CtExpression<?> each) -> isOwn(each))
                  .<CtExpression<?>>list()
                  .stream()
                  .flatMap(each -> Subexpression.of(file(), each).stream())
                  .toList();
    }
    return operands;
  }

  private boolean isOwn(CtElement part) {
    // The compiler knows that `while (true)` never ends, and the code behind it counts on that.
    if (part instanceof CtLiteral && part.getParent() instanceof CtLoop) {
      return false;
    }
    CtElement outer = part;
    while (!LocalVariables.isSame(outer, element)) {
      if (outer instanceof CtStatementList
          || outer instanceof CtType
          || outer instanceof CtAnnotation) {
        return false;
      }
      outer = outer.getParent();
    }
    return true;
  }
}
