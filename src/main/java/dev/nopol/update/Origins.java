package dev.nopol.update;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithArguments;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import dev.nopol.worker.assertion.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows an expression of one failed assertion back to where its value was written.
 *
 * @param expectations the assertion's own expected expressions
 */
record Origins(
    Declarations declarations, OutdatedTest test, TestStack stack, List<Expression> expectations) {
  private static final int MOST_STEPS = 12;

  /** The one origin that gives a value; null if the value is not known. */
  ValueOrigin of(Expression code, @Nullable Value value) {
    List<ValueOrigin> all = follow(code, value, MOST_STEPS);
    List<ValueOrigin> fitting =
        all.size() == 1 ? all : all.stream().filter(it -> gives(it, value)).toList();
    return fitting.size() == 1
        ? fitting.get(0)
        : new ValueOrigin(code, null, ambiguous(code, fitting));
  }

  /** The arguments that a helper on the stack got for its last, variable parameter. */
  Optional<List<Expression>> spread(Expression code) {
    return declarations
        .variable(code)
        .filter(variable -> variable instanceof Parameter parameter && parameter.isVarArgs())
        .flatMap(
            parameter -> {
              Optional<List<Expression>> given =
                  parameter.getParentNode().orElseThrow() instanceof MethodDeclaration helper
                      ? stack
                          .callOf(helper)
                          .map(
                              call ->
                                  call.getArguments()
                                      .subList(
                                          helper.getParameters().size() - 1,
                                          call.getArguments().size()))
                      : Optional.empty();
              new ValueOrigin(code, null, veto(parameter)).editable();
              return given;
            });
  }

  /** The calls such as {@code add} that fill the collection in a variable. */
  List<MethodCallExpr> fillings(Node variable) {
    return declarations.uses(variable).stream()
        .flatMap(
            use ->
                use.getParentNode().orElseThrow() instanceof MethodCallExpr call
                        && TestCode.indexOf(call.getArguments(), use) < 0
                        && call.getNameAsString().matches("add|put")
                    ? Stream.of(call)
                    : Stream.empty())
        .toList();
  }

  private static NoUpdate ambiguous(Expression code, List<ValueOrigin> fitting) {
    return fitting.isEmpty()
        ? NoUpdate.computed(code)
        : new NoUpdate(
            code, "The expected value is written in several places that could be meant.");
  }

  private List<ValueOrigin> follow(Expression expression, @Nullable Value value, int steps) {
    Expression code = Constants.bare(expression);
    Optional<Node> variable = steps == 0 ? Optional.empty() : declarations.variable(code);
    List<ValueOrigin> sources = List.of();
    NoUpdate veto = null;
    if (variable.isPresent()) {
      sources = sourcesOf(variable.get(), code, value);
      veto = veto(variable.get());
    } else if (steps > 0 && code instanceof ConditionalExpr choice) {
      sources =
          List.of(new ValueOrigin(choice.getThenExpr()), new ValueOrigin(choice.getElseExpr()));
    } else if (steps > 0
        && code instanceof MethodCallExpr call
        && call.getArguments().isEmpty()
        && !declarations.helpers(call).isEmpty()) {
      sources =
          declarations.helpers(call).get(0).findAll(ReturnStmt.class).stream()
              .flatMap(exit -> exit.getExpression().map(ValueOrigin::new).stream())
              .toList();
    } else if (steps > 0 && value != null) {
      sources = partsOfARow(code, value, steps);
      veto =
          sources.isEmpty() ? null : inputs().among(twins(code)).map(NoUpdate::input).orElse(null);
    }
    List<ValueOrigin> found = new ArrayList<>();
    for (ValueOrigin source : sources) {
      for (ValueOrigin further :
          source.cell() == null ? follow(source.code(), value, steps - 1) : List.of(source)) {
        found.add(further.vetoed(source.veto()).vetoed(veto));
      }
    }
    return found.isEmpty() ? List.of(new ValueOrigin(code, null, veto)) : found;
  }

  private List<ValueOrigin> sourcesOf(Node variable, Expression use, @Nullable Value value) {
    Node parent = variable.getParentNode().orElseThrow();
    DataProviders providers = new DataProviders(declarations, test.id());
    if (variable instanceof Parameter parameter) {
      if (!(parent instanceof CallableDeclaration<?> taker) || parameter.isVarArgs()) {
        return List.of();
      }
      int index = TestCode.indexOf(taker.getParameters(), parameter);
      Optional<MethodCallExpr> call =
          taker instanceof MethodDeclaration helper ? stack.callOf(helper) : Optional.empty();
      return call.isPresent()
          ? call.get().getArguments().stream().skip(index).limit(1).map(ValueOrigin::new).toList()
          : ownRow(providers.column(taker, index), value);
    } else if (parent.getParentNode().orElseThrow() instanceof ForEachStmt loop) {
      ValueOrigin list = of(loop.getIterable(), null);
      return ListSyntax.elementsOf(list.code()).orElse(List.of()).stream()
          .map(ValueOrigin::new)
          .toList();
    }
    List<Expression> assigned =
        new ArrayList<>(((VariableDeclarator) variable).getInitializer().stream().toList());
    for (Expression target : declarations.uses(variable)) {
      if (target.getParentNode().orElseThrow() instanceof AssignExpr assignment
          && TestCode.same(target, assignment.getTarget())) {
        assigned.add(
            assignment.getOperator() == AssignExpr.Operator.ASSIGN
                ? assignment.getValue()
                : assignment);
      }
    }
    // Within a method the last assignment before the use counts.
    Optional<Expression> latest =
        assigned.stream()
            .filter(
                code ->
                    TestCode.same(member(code), member(use))
                        && TestCode.span(code).end() <= TestCode.span(use).start())
            .reduce((earlier, later) -> later);
    if (latest.filter(code -> isOnTheWay(code, use)).isPresent()) {
      return List.of(new ValueOrigin(latest.get()));
    }
    List<ValueOrigin> rows =
        parent instanceof BodyDeclaration<?> field ? providers.column(field) : List.of();
    return rows.isEmpty() ? assigned.stream().map(ValueOrigin::new).toList() : ownRow(rows, value);
  }

  /** The row at the test's own position if that fits, and otherwise all. */
  private List<ValueOrigin> ownRow(List<ValueOrigin> rows, @Nullable Value value) {
    Optional<ValueOrigin> own = rows.stream().skip(test.row()).findFirst();
    return own.filter(row -> rows.size() == test.rows() || gives(row, value))
        .map(List::of)
        .orElse(rows);
  }

  /**
   * For {@code row[1]}, {@code row.expected} or {@code entry.getValue()}: what in the rows fits.
   */
  private List<ValueOrigin> partsOfARow(Expression code, Value value, int steps) {
    Optional<Expression> whole =
        code instanceof ArrayAccessExpr access
            ? Optional.of(access.getName())
            : code instanceof FieldAccessExpr access
                ? Optional.of(access.getScope())
                : code.toMethodCallExpr()
                    .filter(
                        call ->
                            call.getArguments().isEmpty() || call.getNameAsString().equals("get"))
                    .flatMap(MethodCallExpr::getScope);
    Optional<Node> variable =
        whole
            .flatMap(
                row -> row.findFirst(Expression.class, it -> declarations.variable(it).isPresent()))
            .flatMap(declarations::variable);
    if (variable.isEmpty()) {
      return List.of();
    }
    Optional<Node> table =
        TestCode.around(variable.get(), ForEachStmt.class)
            .filter(loop -> TestCode.same(loop.getVariableDeclarator(), variable.get()))
            .flatMap(loop -> loop.getIterable().findAll(Expression.class).stream())
            .flatMap(name -> declarations.variable(name).stream())
            .findFirst()
            .or(() -> variable);
    Stream<Expression> written =
        Stream.concat(
            Stream.of(variable.get(), table.get())
                .flatMap(each -> sourcesOf(each, code, null).stream())
                .flatMap(source -> follow(source.code(), null, steps - 1).stream())
                .map(ValueOrigin::code)
                .filter(row -> ListSyntax.elementsOf(row).isPresent() || isOwnObject(row)),
            fillings(table.get()).stream());
    Optional<String> column =
        code.toArrayAccessExpr()
            .flatMap(it -> Constants.of(it.getIndex()))
            .filter(it -> it.kind == Value.Kind.NUMBER)
            .map(it -> it.text);
    List<Expression> parts = new ArrayList<>();
    written
        .flatMap(row -> row.findAll(Expression.class).stream())
        .forEach(
            row -> {
              List<Expression> cells =
                  row instanceof NodeWithArguments<?> made
                      ? made.getArguments()
                      : ListSyntax.elementsOf(row).orElse(List.of());
              for (int i = 0; i < cells.size(); i++) {
                if (column.orElse("" + i).equals("" + i)
                    && gives(new ValueOrigin(cells.get(i)), value)
                    && TestCode.indexOf(parts, cells.get(i)) < 0) {
                  parts.add(cells.get(i));
                }
              }
            });
    return parts.stream().map(ValueOrigin::new).toList();
  }

  /** Whether the code makes an object of a class that the tests declare, such as a test case. */
  private boolean isOwnObject(Expression code) {
    return code.toObjectCreationExpr()
        .flatMap(made -> declarations.code().type(made.getType().getNameAsString(), code))
        .isPresent();
  }

  private @Nullable NoUpdate veto(Node variable) {
    Optional<Expression> inAGreenTest =
        !Declarations.isField(variable) || test.rows() > 1
            ? Optional.empty()
            : declarations.uses(variable).stream()
                .filter(
                    use ->
                        member(use) instanceof MethodDeclaration method
                            && test.isGreen().test(method))
                .findFirst();
    return inputs()
        .useOf(variable)
        .map(NoUpdate::input)
        .or(() -> inAGreenTest.map(NoUpdate::sharedWithGreenTests))
        .orElse(null);
  }

  private InputFlow inputs() {
    return new InputFlow(declarations, expectations);
  }

  /** The expressions in the same method that read alike. */
  private static List<Expression> twins(Expression code) {
    return member(code).findAll(Expression.class, code::equals);
  }

  static Node member(Node node) {
    return TestCode.around(node, BodyDeclaration.class)
        .<Node>map(member -> member)
        .findFirst()
        .orElse(node);
  }

  /** Whether an assignment stands in a block that holds the use too, and so in no other branch. */
  private static boolean isOnTheWay(Expression assigned, Expression use) {
    return TestCode.around(assigned, com.github.javaparser.ast.stmt.Statement.class)
        .skip(1)
        .findFirst()
        .filter(block -> block.isAncestorOf(use))
        .isPresent();
  }

  private static boolean gives(ValueOrigin origin, @Nullable Value value) {
    Optional<Value> constant =
        origin.cell() == null ? Constants.of(origin.code()) : Optional.of(origin.cell().value());
    return value != null && constant.filter(it -> Constants.gives(it, value)).isPresent();
  }
}
