package dev.nopol.update;

import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import dev.nopol.patch.Replacement;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import dev.nopol.result.Edit;
import dev.nopol.worker.assertion.Value;
import dev.nopol.worker.assertion.Value.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes an expression give another value, by changing it where its parts were written. */
record ValueWriter(Origins origins, ValueRewrite rewrite, double tolerance) {
  void write(Expected expected) {
    Expression first = expected.code().get(0);
    if (!expected.elements() || origins.spread(first).isPresent() || isArray(first, expected)) {
      write(first, expected.was(), expected.now());
    } else if (!lists().write(expected.code(), expected.was(), expected.now(), true)) {
      throw NoUpdate.computed(first);
    }
  }

  void write(Expression code, Value was, Value now) {
    if (was.key().equals(now.key())) {
      return;
    }
    Optional<List<Expression>> spread = origins.spread(code);
    ValueOrigin origin = origins.of(code, was);
    boolean written =
        spread.isPresent()
            ? lists().write(spread.get(), was, now, !now.items.isEmpty())
            : write(origin.editable(), was, now);
    if (!written) {
      throw NoUpdate.computed(origin.code());
    }
  }

  /** The text of a new element, made after one that is there. */
  String textLike(Expression sibling, Value was, Value now) {
    Expression code = Constants.bare(sibling);
    Span span = TestCode.span(sibling);
    Optional<String> literal = new LiteralWriter(rewrite, tolerance).of(was, now, code);
    if (literal.isPresent()) {
      return TestCode.fileOf(code)
              .text(new Span(span.start(), TestCode.span(code).start()))
              .replaceFirst("^\\($", "")
          + literal.get();
    }
    ValueRewrite inner = new ValueRewrite();
    new ValueWriter(origins, inner, tolerance).write(sibling, was, now);
    List<TextEdit> edits = new ArrayList<>();
    for (Replacement each : inner.replacements) {
      if (each.kind() == Edit.Kind.IMPORT) {
        rewrite.replacements.add(each);
      } else if (each.file().equals(TestCode.fileOf(code)) && span.contains(each.span().start())) {
        edits.add(each.edit());
      } else {
        throw NoUpdate.computed(sibling);
      }
    }
    return TextEdit.apply(TestCode.fileOf(code), span, edits);
  }

  private boolean write(ValueOrigin origin, Value was, Value now) {
    Expression code = origin.code();
    LiteralWriter literals = new LiteralWriter(rewrite, tolerance);
    CsvTable.Cell cell = origin.cell();
    if (cell != null) {
      Value plain =
          now.kind == Kind.NUMBER ? Value.text(literals.digits(now, cell.value().text)) : now;
      return Constants.gives(cell.value(), was)
          && !now.isCollection()
          && new TextWriter(origins, rewrite)
              .write(new ValueOrigin(code), cell.table().text(), cell.tableWith(plain));
    } else if (was.kind == Kind.TEXT && now.kind == Kind.TEXT) {
      return writeLines(code, was.text, now.text)
          || new TextWriter(origins, rewrite).write(origin, was.text, now.text)
          || new ExpectedFiles(origins, rewrite).write(code, was.text, now.text)
          || writeWithApostrophes(origin, was.text, now.text);
    }
    Optional<Value> constant = Constants.of(code);
    if (constant.isPresent()) {
      Optional<String> text =
          Constants.gives(constant.get(), was) ? literals.of(was, now, code) : Optional.empty();
      text.ifPresent(literal -> rewrite.replace(code, literal));
      return text.isPresent();
    } else if (was.isCollection()) {
      return writeCollection(code, was, now);
    }
    return was.kind == now.kind
        && was.type.equals(now.type)
        && new ObjectWriter(this).write(code, was, now);
  }

  private boolean writeCollection(Expression code, Value was, Value now) {
    Optional<List<Expression>> elements = ListSyntax.elementsOf(code);
    boolean canResize =
        !TestCode.text(code).matches("(?s)([\\w.]*\\.)?(singleton\\w*|entry|Optional\\.of)\\(.*");
    if (elements.isPresent()
        && (elements.get().size() != 1 || !isWhole(elements.get().get(0), was))) {
      return lists().write(elements.get(), was, now, canResize);
    }
    // Such as new ArrayList<>(List.of(1, 2)), or Arrays.asList(array).
    List<Expression> arguments =
        code instanceof ObjectCreationExpr made ? made.getArguments() : elements.orElse(List.of());
    if (arguments.size() == 1) {
      write(arguments.get(0), was, now);
      return true;
    }
    return code.getParentNode().orElseThrow() instanceof VariableDeclarator variable
        && lists()
            .write(
                origins.fillings(variable).stream()
                    .flatMap(call -> call.getArguments().stream())
                    .toList(),
                was,
                now,
                false);
  }

  /** JSON and XML are often written with apostrophes, which the test turns into quotes. */
  private boolean writeWithApostrophes(ValueOrigin origin, String was, String now) {
    return !(was + now).contains("'")
        && new TextWriter(origins, rewrite)
            .write(origin, was.replace('"', '\''), now.replace('"', '\''));
  }

  /**
   * For {@code String.join("\n", ...)}, Guava's {@code Joiner}, and a helper that does the same.
   */
  private boolean writeLines(Expression code, String was, String now) {
    if (!(code instanceof MethodCallExpr call)) {
      return false;
    }
    boolean joins = call.getNameAsString().equals("join");
    List<Expression> arguments = new ArrayList<>();
    call.getScope()
        .flatMap(Expression::toMethodCallExpr)
        .filter(joiner -> joins && joiner.getNameAsString().equals("on"))
        .ifPresent(joiner -> arguments.addAll(joiner.getArguments()));
    arguments.addAll(call.getArguments());
    if (arguments.size() < 2 || (!joins && origins.declarations().helpers(call).isEmpty())) {
      return false;
    }
    List<Expression> lines = arguments.subList(joins ? 1 : 0, arguments.size());
    String separator =
        joins
            ? Constants.of(arguments.get(0))
                .filter(it -> it.kind == Kind.TEXT || it.kind == Kind.CHAR)
                .map(it -> it.text)
                .orElse("\n")
            : "\n";
    if (separator.isEmpty()) {
      return false;
    }
    if (lines.size() == 1 && !Constants.isString(lines.get(0))) {
      // The lines may come from a file, and following them back would then end in a refusal.
      if (!new ExpectedFiles(origins, rewrite).write(code, was, now)) {
        write(lines.get(0), split(was, separator, ""), split(now, separator, ""));
      }
      return true;
    }
    return Stream.of("", separator)
        .filter(end -> was.endsWith(end) && now.endsWith(end))
        .anyMatch(
            end ->
                lists().write(lines, split(was, separator, end), split(now, separator, end), true));
  }

  private static Value split(String text, String separator, String end) {
    String[] parts =
        text.substring(0, text.length() - end.length()).split(Pattern.quote(separator), -1);
    return Value.of(Kind.LIST, "", Stream.of(parts).map(Value::text).toList());
  }

  /** Whether the lone argument of a factory is the array of its elements. */
  private boolean isWhole(Expression argument, Value was) {
    return was.items.size() != 1
        || origins.spread(argument).isPresent()
        || (!was.items.get(0).isCollection()
            && !origins.of(argument, null).code().isMethodCallExpr()
            && ListSyntax.elementsOf(origins.of(argument, null).code()).isPresent());
  }

  private boolean isArray(Expression first, Expected expected) {
    return expected.code().size() == 1 && isWhole(first, expected.was());
  }

  private ListWriter lists() {
    return new ListWriter(this, rewrite);
  }
}
