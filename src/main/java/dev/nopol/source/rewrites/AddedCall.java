package dev.nopol.source.rewrites;

import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Type;
import dev.nopol.rules.Move;
import dev.nopol.rules.Names;
import dev.nopol.source.syntax.ParsedFile;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;
import spoon.reflect.declaration.CtExecutable;
import spoon.reflect.declaration.CtMethod;
import spoon.reflect.declaration.CtParameter;

/** A method is called for its effect, on this object or on a variable. */
final class AddedCall extends Rewriter {

  private static final int NEAREST_VARIABLES = 16;
  private static final int ARGUMENTS = 3;
  private static final Pattern ACTS = Pattern.compile("(add|put|remove|set|append|reset|with)\\w*");

  AddedCall() {
    super(
        Move.ADDED_STATEMENT, "StringBuilder text", "use(text);", "text.trimToSize(); use(text);");
  }

  @Override
  void offer(Drafts out) {

    UsableMembers members = out.members();
    members
        .ownMethods()
        .filter(method -> !method.name().equals(out.place.methodName()))
        .forEach(method -> call("", method, "on:this", out));
    out.ingredients().variables().stream()
        .filter(variable -> !variable.text().equals("this") && !variable.type().equals(Type.STRING))
        .limit(NEAREST_VARIABLES)
        .forEach(
            variable ->
                members
                    .methods(variable.type())
                    .filter(method -> !method.isStatic())
                    .forEach(
                        method ->
                            call(variable.text() + ".", method, "on:" + variable.origin(), out)));
    if (out.place.element.getParent(CtExecutable.class) instanceof CtMethod<?> own
        && !own.isStatic()) {
      List<Type> lineage = members.classes().lineage(members.scope().enclosing().get(0));
      List<Type> parameters =
          own.getParameters().stream().map(each -> ParsedFile.typeOf(each.getType())).toList();
      boolean overrides =
          lineage.stream()
              .skip(1)
              .limit(1)
              .flatMap(members::methods)
              .anyMatch(
                  method ->
                      method.name().equals(own.getSimpleName())
                          && method.parameters().equals(parameters)
                          && method.returnType().equals(Type.VOID)
                          && !method.has(Opcodes.ACC_ABSTRACT));
      if (overrides) {
        out.add(
            own.getParameters().stream()
                .map(CtParameter::getSimpleName)
                .collect(Collectors.joining(", ", "super." + own.getSimpleName() + "(", ");")),
            "on:super");
      }
    }
  }

  private static void call(String receiver, MethodInfo method, String on, Drafts out) {
    List<Type> parameters = method.parameters();
    if (!method.returnType().equals(Type.VOID) && !ACTS.matcher(method.name()).matches()) {
      return;
    }
    if (parameters.isEmpty()) {
      out.add(receiver + method.name() + "();", on, "no-argument");
    } else if (parameters.size() == 1) {
      boolean isSetter = method.name().startsWith("set");
      out.ingredients().of(parameters.get(0)).stream()
          .filter(value -> !receiver.equals(value.text() + "."))
          .filter(
              value ->
                  isSetter
                      ? value.type().isBoolean() || Names.likeness(value.text(), method.name()) > 0
                      : value.origin().matches("local|parameter"))
          .limit(ARGUMENTS)
          .forEach(
              value ->
                  out.add(
                      receiver + method.name() + "(" + value.text() + ");",
                      on,
                      isSetter ? "setter" : "one-argument",
                      value.origin()));
    }
  }
}
