package dev.nopol.source.rewrites;

import dev.nopol.bytecode.MethodInfo;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import dev.nopol.rules.Move;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A value passes through a method or a copying constructor before it is used. */
final class WrappedInACall extends Rewriter {

  /** The JDK's methods that fixes often bring in, by class. */
  private static final Map<Type, Set<String>> USUAL =
      new TreeMap<>(Comparator.comparing(Type::name));

  static {
    USUAL.put(new Type("java.lang.Math"), Set.of("abs", "min", "max"));
    USUAL.put(new Type("java.lang.Character"), Set.of("toLowerCase", "toUpperCase"));
    USUAL.put(new Type("java.util.regex.Pattern"), Set.of("quote"));
    USUAL.put(new Type("java.util.regex.Matcher"), Set.of("quoteReplacement"));
    USUAL.put(
        new Type("java.util.Collections"),
        Set.of("unmodifiableList", "unmodifiableMap", "unmodifiableSet"));
  }

  private static final List<Type> COPIES =
      Stream.of("ArrayList", "HashMap", "HashSet")
          .map(name -> new Type("java.util." + name))
          .toList();
  private static final int SECOND_ARGUMENTS = 4;

  WrappedInACall() {
    super(Move.CALL, "int a, int b", "use(a - b);", "use(Math.abs(a - b));");
  }

  @Override
  boolean editsConditions() {
    return true;
  }

  @Override
  void offer(Subexpression operand, Drafts out) {

    if (!operand.isValue() || operand.isLiteral() || operand.type().isBoolean()) {
      return;
    }
    UsableMembers members = out.members();
    Type wanted = operand.wanted();
    members
        .ownMethods()
        .filter(method -> !method.name().equals(out.place.methodName()))
        .forEach(method -> wrap(operand, wanted, "", method, "own-method", out));
    Stream.concat(USUAL.keySet().stream(), out.place.code.utilities.stream())
        .distinct()
        .filter(owner -> !members.scope().enclosing().contains(owner))
        .forEach(
            owner ->
                members
                    .methods(owner)
                    .filter(
                        method ->
                            method.isStatic()
                                && (!USUAL.containsKey(owner)
                                    || USUAL.get(owner).contains(method.name())))
                    .forEach(
                        method ->
                            wrap(
                                operand,
                                wanted,
                                operand.file().spell(owner) + ".",
                                method,
                                USUAL.containsKey(owner) ? "usual" : "utility",
                                out)));
    for (WrittenCall call : out.place.code.calls) {
      call.target()
          .filter(target -> call.arguments().size() == 1 && out.place.canRepeat(target))
          .ifPresent(
              target ->
                  wrap(
                      operand,
                      wanted,
                      target.code().at(Op.PRIMARY) + ".",
                      call.method(),
                      "call-in-file",
                      out));
    }
    for (Type copy : COPIES) {
      if (members.fits(copy, operand.type()) && operand.type().name().startsWith("java.util.")) {
        out.replace(
            operand,
            Code.primary(
                "new " + operand.file().spell(copy) + "<>(" + operand.text() + ")", copy, "copy"));
      }
    }
  }

  private static void wrap(
      Subexpression operand,
      Type wanted,
      String receiver,
      MethodInfo method,
      String origin,
      Drafts out) {
    List<Type> parameters = method.parameters();
    if (parameters.isEmpty()
        || parameters.size() > 2
        || !out.members().fits(method.returnType(), wanted)
        || !out.members().fits(operand.type(), parameters.get(0))) {
      return;
    }
    String start = receiver + method.name() + "(" + operand.text();
    String exactness =
        parameters.get(0).equals(operand.type()) ? "exact-parameter" : "wider-parameter";
    if (parameters.size() == 1) {
      out.replace(operand, Code.primary(start + ")", method.returnType(), origin), exactness);
      return;
    }
    Stream.concat(
            Stream.of(Code.primary("0", Type.INT, "literal"))
                .filter(zero -> parameters.get(1).isNumeric()),
            out.ingredients().of(parameters.get(1)).stream().limit(SECOND_ARGUMENTS))
        .filter(second -> !second.text().equals(operand.text()))
        .forEach(
            second ->
                out.replace(
                    operand,
                    Code.primary(start + ", " + second.text() + ")", method.returnType(), origin),
                    exactness,
                    "second:" + second.origin()));
  }
}
