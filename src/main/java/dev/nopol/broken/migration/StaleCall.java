package dev.nopol.broken.migration;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.nopol.broken.migration.Successor.NewArgument;
import dev.nopol.patch.Span;
import dev.nopol.patch.TextEdit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** A call, or a {@code new}, whose arguments suit a signature that is gone. */
record StaleCall(CheckedSource checked, TreePath path, List<? extends ExpressionTree> arguments) {
  private static final List<String> WIDENING =
      List.of("byte", "short", "char", "int", "long", "float", "double");
  private static final String BRACKETS_ITSELF =
      "IDENTIFIER|MEMBER_SELECT|METHOD_INVOCATION|NEW_CLASS|ARRAY_ACCESS|PARENTHESIZED|.*_LITERAL";

  private enum Fit {
    NONE,
    POSSIBLE,
    EXACT
  }

  /**
   * The old overloads that the call may have meant. They exist only as text, so javac cannot say.
   */
  List<MemberDeclaration> likeliest(List<MemberDeclaration> overloads, MemberMoves members) {
    List<MemberDeclaration> possible = new ArrayList<>();
    for (MemberDeclaration old : overloads) {
      if (old.takes(arguments.size())) {
        List<Fit> fits =
            IntStream.range(
                    0,
                    Math.min(arguments.size(), old.parameters().size() - (old.isVarargs() ? 1 : 0)))
                .mapToObj(i -> fit(arguments.get(i), members.parameterTypes(old).get(i)))
                .toList();
        if (!old.isVarargs() && fits.stream().allMatch(Fit.EXACT::equals)) {
          return List.of(old);
        } else if (!fits.contains(Fit.NONE)) {
          possible.add(old);
        }
      }
    }
    return possible;
  }

  private Fit fit(ExpressionTree argument, String parameter) {
    TypeMirror type = checked.type(path, argument);
    boolean primitive = parameter.equals("boolean") || WIDENING.contains(parameter);
    if (type == null || parameter.matches("Object|[A-Z]\\d?(\\[])*")) {
      return Fit.POSSIBLE;
    } else if (type.getKind() == TypeKind.NULL) {
      return primitive ? Fit.NONE : Fit.POSSIBLE;
    }
    String own = checked.task().getTypes().erasure(type).toString().replaceFirst(".*[. ]", "");
    if (own.equals(parameter)) {
      return Fit.EXACT;
    }
    boolean possible;
    if (type instanceof PrimitiveType unboxed) {
      possible =
          primitive
              ? WIDENING.contains(own) && WIDENING.indexOf(own) < WIDENING.indexOf(parameter)
              : isA(checked.task().getTypes().boxedClass(unboxed).asType(), parameter);
    } else if (primitive) {
      possible = isA(type, "Number") || isA(type, "Character") || isA(type, "Boolean");
    } else {
      possible =
          type.getKind() == TypeKind.ARRAY
              ? parameter.endsWith("[]")
              : isA(type, parameter) || checked.lineage(type).isEmpty();
    }
    return possible ? Fit.POSSIBLE : Fit.NONE;
  }

  private boolean isA(TypeMirror type, String simpleName) {
    return checked.lineage(type).stream()
        .anyMatch(each -> each.getSimpleName().contentEquals(simpleName));
  }

  /**
   * The arguments for the successor. Empty if one is unknown, or an effect would be lost or
   * doubled.
   */
  Optional<TextEdit> rewrite(Successor successor, FileRepair repair) {
    ParsedSource source = checked.source();
    int count = successor.old().parameters().size();
    List<List<? extends ExpressionTree>> groups = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      groups.add(arguments.subList(i, i == count - 1 ? arguments.size() : i + 1));
    }
    List<Template> values = new ArrayList<>();
    for (int i = 0; i < successor.arguments().size(); i++) {
      NewArgument argument = successor.arguments().get(i);
      Template value = handedOn(successor, i).orElse(argument.value());
      if (value == null) {
        return Optional.empty();
      }
      values.add(value);
      Optional.ofNullable(value.origin()).ifPresent(repair.lenders::add);
    }
    repair.lenders.add(successor.now().owner().source());
    for (int i = 0; i < count; i++) {
      int index = i;
      long uses = values.stream().mapToLong(value -> value.uses(index)).sum();
      String effects = ".*(ASSIGNMENT|CREMENT)" + (uses > 1 ? "|METHOD_INVOCATION|NEW_.*" : "");
      if (uses != 1
          && groups.get(i).stream()
              .flatMap(JavacTrees::nodes)
              .anyMatch(node -> node.getKind().name().matches(effects))) {
        return Optional.empty();
      }
    }
    List<String> texts = groups.stream().map(group -> ListEdit.text(source, group)).toList();
    List<Boolean> brackets =
        groups.stream()
            .map(
                group ->
                    group.size() == 1 && !group.get(0).getKind().name().matches(BRACKETS_ITSELF))
            .toList();
    List<String> items =
        values.stream()
            .map(value -> value.fill(texts, brackets))
            .filter(code -> !code.isEmpty())
            .toList();
    return closingBracket().map(at -> ListEdit.of(source, arguments, items, at));
  }

  /** An override that calls the method that it overrides passes its own new parameter on. */
  private Optional<Template> handedOn(Successor successor, int parameter) {
    if (!successor.isTheSame() || successor.arguments().get(parameter).from() >= 0) {
      return Optional.empty();
    }
    List<String> names = List.of(successor.old().name(), successor.now().name());
    boolean overrides =
        successor.now().kind() == MemberDeclaration.Kind.METHOD
            && checked.inScope(path).indexOf(successor.now().owner().name()) > 0
            && JavacTrees.upwards(path)
                .anyMatch(
                    up ->
                        up.getLeaf() instanceof MethodTree method
                            && names.contains(method.getName().toString()));
    return overrides
        ? Optional.of(new Template(successor.now().parameterNames().get(parameter), null))
        : Optional.empty();
  }

  /** Empty where the call is not written out, as with an implied {@code super()}. */
  private Optional<Integer> closingBracket() {
    ParsedSource source = checked.source();
    Tree call = path.getLeaf();
    Span span = source.span(call);
    int end =
        call instanceof NewClassTree creation && creation.getClassBody() != null
            ? source.text().indexOf(')', span.start()) + 1
            : span.end();
    return !arguments.isEmpty()
            || (source.isWritten(call) && source.text().startsWith(")", end - 1))
        ? Optional.of(end - 1)
        : Optional.empty();
  }
}
