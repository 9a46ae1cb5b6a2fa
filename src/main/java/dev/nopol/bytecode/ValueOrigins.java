package dev.nopol.bytecode;

import dev.nopol.expression.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Follows a value back through locals, calls and fields, to tell a test's input from what the
 * project made itself.
 */
public final class ValueOrigins {
  private static final int MOST_STEPS = 400;

  private final ClassIndex classes;
  private final Predicate<Type> isMain;
  private final BiPredicate<String, Integer> wasExecuted;
  private final List<StackTraceElement> stack;
  private final Set<List<Object>> visited = new HashSet<>();

  /** Where a value was made; {@code how} completes the sentence "It ...". */
  public record Origin(boolean isTestInput, String how) {
    private static final Origin INPUT = new Origin(true, "comes from the test");
  }

  /**
   * @param classes those of the project and its tests
   * @param wasExecuted whether the failing test ran a line of a main file, given by its simple name
   * @param stack that of the crash, innermost first
   */
  public ValueOrigins(
      ClassIndex classes,
      Predicate<Type> isMain,
      BiPredicate<String, Integer> wasExecuted,
      List<StackTraceElement> stack) {
    this.classes = classes;
    this.isMain = isMain;
    this.wasExecuted = wasExecuted;
    this.stack = stack;
  }

  /**
   * The origin of the variable, field or call result by this name that a class reads on or after a
   * line. If the test can have supplied it, that is taken for the answer.
   *
   * @param isNull whether the value is known to be null, which rules out much
   */
  public Optional<Origin> of(Type type, int line, String name, boolean isNull) {
    visited.clear();
    List<Origin> found =
        Instruction.allOf(classes, type)
            .filter(each -> each.line() >= line && each.reads(name) && each.methodSpans(line))
            .limit(1)
            .flatMap(read -> follow(read, callersOf(read), isNull).stream())
            .toList();
    return found.stream()
        .filter(Origin::isTestInput)
        .findFirst()
        .or(() -> found.stream().findFirst());
  }

  /** {@code callers} are the calls that led to the instruction's method, as far as known. */
  private List<Origin> follow(Instruction at, List<Instruction> callers, boolean isNull) {
    if (visited.size() > MOST_STEPS || !visited.add(List.of(at.node(), isNull)) || !ran(at)) {
      return List.of();
    }
    return switch (at.node().getOpcode()) {
      case Opcodes.ALOAD ->
          at.stores().isEmpty()
              ? ofParameter(at, callers, isNull)
              : followAll(at.stores(), callers, isNull);
      case Opcodes.ASTORE,
          Opcodes.CHECKCAST,
          Opcodes.DUP,
          Opcodes.ARETURN,
          Opcodes.PUTFIELD,
          Opcodes.PUTSTATIC ->
          followAll(at.operand(0), callers, isNull);
      case Opcodes.GETFIELD, Opcodes.GETSTATIC -> ofField(at, isNull);
      case Opcodes.AALOAD -> ofElement(at, at.operand(1), callers, "is read from an array");
      case Opcodes.INVOKEVIRTUAL,
          Opcodes.INVOKEINTERFACE,
          Opcodes.INVOKESTATIC,
          Opcodes.INVOKESPECIAL ->
          ofResult(at, callers, isNull);
      case Opcodes.ACONST_NULL -> List.of(madeAt(at, "is set to null"));
      default -> isNull ? List.of() : List.of(madeAt(at, "is made"));
    };
  }

  private List<Origin> followAll(List<Instruction> all, List<Instruction> callers, boolean isNull) {
    return all.stream().flatMap(each -> follow(each, callers, isNull).stream()).toList();
  }

  private List<Origin> ofParameter(Instruction load, List<Instruction> callers, boolean isNull) {
    if (!callers.isEmpty()) {
      return followAll(
          callers.get(0).argumentFor(load), callers.subList(1, callers.size()), isNull);
    }
    List<Instruction> calls = knownInstructions(load.owner()).filter(load::isCalledBy).toList();
    return calls.isEmpty() || !isMain.test(load.owner())
        ? List.of(madeAt(load, "is passed in"))
        : calls.stream()
            .filter(this::ran)
            .flatMap(call -> followAll(call.argumentFor(load), List.of(), isNull).stream())
            .toList();
  }

  private List<Origin> ofField(Instruction read, boolean isNull) {
    FieldInsnNode field = (FieldInsnNode) read.node();
    Type owner = ClassIndex.typeOf(field.owner);
    List<Instruction> writes =
        knownInstructions(owner).filter(each -> each.writes(field) && ran(each)).toList();
    List<Origin> found = followAll(writes, List.of(), isNull);
    if (!found.isEmpty() || !isMain.test(owner)) {
      return found.isEmpty() ? List.of(madeAt(read, "is read from a field")) : found;
    }
    String name = owner.name().replaceFirst(".*[.$]", "") + "." + field.name;
    return List.of(new Origin(false, "is the field `" + name + "`, which nothing had set"));
  }

  private List<Origin> ofResult(Instruction call, List<Instruction> callers, boolean isNull) {
    MethodInsnNode callee = (MethodInsnNode) call.node();
    List<Origin> returned =
        followAll(
            call.returnsOfItsCallee(classes),
            Stream.concat(Stream.of(call), callers.stream()).toList(),
            isNull);
    if (!returned.isEmpty()) {
      return returned;
    }
    // Unlike a look-up, a loop over a collection only gets what someone put there.
    return ofElement(call, call.receiver(), callers, "is returned by `" + callee.name + "`")
        .stream()
        .filter(origin -> origin.isTestInput() || !callee.name.equals("next"))
        .toList();
  }

  /** What comes out of the test's own list, array or mock is the test's own too. */
  private List<Origin> ofElement(
      Instruction at, List<Instruction> holder, List<Instruction> callers, String how) {
    boolean isInput = followAll(holder, callers, false).stream().anyMatch(Origin::isTestInput);
    return List.of(isInput ? Origin.INPUT : madeAt(at, how));
  }

  private Origin madeAt(Instruction at, String how) {
    return isMain.test(at.owner()) ? new Origin(false, how + " at `" + at + "`") : Origin.INPUT;
  }

  private boolean ran(Instruction at) {
    return !isMain.test(at.owner()) || wasExecuted.test(at.file(), at.line());
  }

  /** The calls on the crash's stack that led to a method; none if that is not on it. */
  private List<Instruction> callersOf(Instruction start) {
    List<Instruction> callers = new ArrayList<>();
    Instruction callee = start;
    for (StackTraceElement frame :
        stack.stream().dropWhile(each -> !start.isIn(each)).skip(1).toList()) {
      Optional<Instruction> call =
          Instruction.allOf(classes, new Type(frame.getClassName()))
              .filter(each -> each.isIn(frame) && each.line() == frame.getLineNumber())
              .filter(callee::isCalledBy)
              .findFirst();
      if (call.isEmpty()) {
        break;
      }
      callee = call.get();
      callers.add(callee);
    }
    return callers;
  }

  /** Those of a class with its ancestors, and of the project's and tests' classes on the stack. */
  private Stream<Instruction> knownInstructions(Type type) {
    return Stream.concat(
            Stream.of(type), stack.stream().map(frame -> new Type(frame.getClassName())))
        .flatMap(each -> classes.lineage(each).stream())
        .distinct()
        .flatMap(each -> Instruction.allOf(classes, each));
  }
}
