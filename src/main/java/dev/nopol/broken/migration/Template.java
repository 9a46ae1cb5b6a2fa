package dev.nopol.broken.migration;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.nopol.patch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The code of an argument, with holes for the arguments that a call had before.
 *
 * @param origin the file whose imports its names rely on
 */
record Template(String code, @Nullable ParsedSource origin) {
  private static final Pattern HOLE = Pattern.compile("\0(\\d+)\0");

  static Template just(int oldArgument) {
    return new Template(hole(oldArgument), null);
  }

  private static String hole(int oldArgument) {
    return "\0" + oldArgument + "\0";
  }

  /** An expression's text, with other code for the outermost parts for which there is some. */
  private static Template of(
      Tree expression, ParsedSource source, Function<Tree, Optional<String>> other) {
    return new Template(text(expression, source, other).replaceAll("\\s*\\R\\s*", " "), source);
  }

  private static String text(
      Tree tree, ParsedSource source, Function<Tree, Optional<String>> other) {
    Optional<String> whole = other.apply(tree);
    if (whole.isPresent() || !source.isWritten(tree)) {
      return whole.orElseGet(tree::toString);
    }
    StringBuilder code = new StringBuilder();
    int copied = source.span(tree).start();
    for (Tree child : JavacTrees.children(tree)) {
      Span span = source.span(child);
      if (source.isWritten(child) && span.start() >= copied) {
        code.append(source.text(), copied, span.start()).append(text(child, source, other));
        copied = span.end();
      }
    }
    return code.append(source.text(), copied, source.span(tree).end()).toString();
  }

  /**
   * An expression of a member's old body, as its callers would write it. Empty if it needs more
   * than the parameters, constants and classes.
   *
   * @param today the member's class as it is now
   */
  static Optional<Template> forCallers(Tree value, MemberDeclaration old, TypeDeclaration today) {
    List<Tree> outOfReach = new ArrayList<>();
    Template template =
        of(
            value,
            old.owner().source(),
            part -> {
              if (part instanceof MethodInvocationTree call
                  && !(call.getMethodSelect() instanceof MemberSelectTree)) {
                outOfReach.add(part);
              } else if (part instanceof IdentifierTree name) {
                Optional<String> code = forCallers(name.toString(), old, today);
                if (code.isEmpty()) {
                  outOfReach.add(part);
                }
                return code;
              }
              return Optional.empty();
            });
    return outOfReach.isEmpty() ? Optional.of(template) : Optional.empty();
  }

  private static Optional<String> forCallers(
      String name, MemberDeclaration old, TypeDeclaration today) {
    Optional<VariableTree> field = old.owner().field(name);
    if (old.parameterNames().contains(name)) {
      return Optional.of(hole(old.parameterNames().indexOf(name)));
    } else if (field.isEmpty()) {
      return Optional.of(name).filter(type -> type.matches("\\p{Lu}.*|javax?"));
    } else if (today
        .field(name)
        .map(kept -> MemberDeclaration.of(today, kept))
        .filter(kept -> kept.isStatic() && !kept.isPrivate())
        .isPresent()) {
      return Optional.of(today.simpleName() + "." + name);
    }
    // Any other object would be made anew for each call.
    return field
        .filter(constant -> constant.getModifiers().getFlags().contains(Modifier.FINAL))
        .map(VariableTree::getInitializer)
        .filter(value -> value instanceof LiteralTree || value instanceof MemberSelectTree)
        .map(old.owner().source()::text);
  }

  boolean isJust(int oldArgument) {
    return code.equals(hole(oldArgument));
  }

  long uses(int oldArgument) {
    return HOLE.matcher(code).results().filter(at -> at.group().equals(hole(oldArgument))).count();
  }

  /** {@code needsBrackets} says whether an old argument does, as an operand or a receiver. */
  String fill(List<String> arguments, List<Boolean> needsBrackets) {
    return HOLE.matcher(code)
        .replaceAll(
            at -> {
              int index = Integer.parseInt(at.group(1));
              boolean alone =
                  code.substring(0, at.start()).matches("|.*[(,] ?")
                      && code.substring(at.end()).matches("| ?[,)].*");
              String argument = arguments.get(index);
              return Matcher.quoteReplacement(
                  alone || !needsBrackets.get(index) ? argument : "(" + argument + ")");
            });
  }
}
