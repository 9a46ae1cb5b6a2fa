package dev.nopol.testing.coverage;

import dev.nopol.testing.LineIndex;
import dev.nopol.worker.factors.HashOrder;
import dev.nopol.worker.factors.Randomness;
import dev.nopol.worker.factors.VirtualClock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Passes what the JDK tells a method of time, chance and hash order through the child's stand-ins.
 */
final class FactorCalls extends MethodVisitor {
  private static final String CLOCK = Type.getInternalName(VirtualClock.class);
  private static final String RANDOMNESS = Type.getInternalName(Randomness.class);
  private static final String HASH_ORDER = Type.getInternalName(HashOrder.class);
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String ZONE = "Ljava/time/ZoneId;";

  // Each pattern matches owner.name(descriptor) without the leading "java/".
  private static final Pattern NOW = Pattern.compile("time/\\w+\\.now\\((" + ZONE + ")?\\).*");
  private static final Pattern CLOCKS =
      Pattern.compile(
          "lang/System\\.currentTimeMillis.*|time/Clock\\.system.*|util/Date\\.<init>\\(\\)V"
              + "|util/(Gregorian)?Calendar\\.getInstance.*|util/GregorianCalendar\\.<init>\\((L.*)?\\)V");
  private static final Pattern GENERATORS =
      Pattern.compile(
          "lang/(Strict)?Math\\.random.*|util/UUID\\.randomUUID.*|(util/(Splittable)?|security/Secure)Random\\.<init>\\(\\)V");
  private static final Pattern REPLACED =
      Pattern.compile(
          "util/concurrent/ThreadLocalRandom\\.next(Boolean|Int|Long|Double)\\(.*|util/Collections\\.shuffle\\(Ljava/util/List;\\)V");
  private static final Pattern UNORDERED =
      Pattern.compile(
          "util/Hash(Map|Set)\\.(<init>|newHash).*|util/(Map|Set)\\.(of|ofEntries|copyOf)\\(.*"
              + "|util/stream/Collectors\\.(toSet|toMap|groupingBy)\\(.*");

  /** The types of objects that are allocated and not yet constructed. */
  private final Deque<String> allocated = new ArrayDeque<>();

  FactorCalls(MethodVisitor next) {
    super(Opcodes.ASM9, next);
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    if (opcode == Opcodes.NEW) {
      allocated.push(type);
    }
    super.visitTypeInsn(opcode, type);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean onInterface) {
    boolean constructor = name.equals("<init>");
    // A call of the superclass's constructor leaves no object on the stack.
    boolean yieldsValue =
        !constructor || (owner.equals(allocated.peek()) && allocated.pop() != null);
    String call =
        yieldsValue && owner.startsWith("java/")
            ? owner.substring("java/".length()) + "." + name + descriptor
            : "";
    if (REPLACED.matcher(call).matches()) {
      String withReceiver =
          opcode == Opcodes.INVOKESTATIC
              ? descriptor
              : "(L" + owner + ";" + descriptor.substring(1);
      super.visitMethodInsn(Opcodes.INVOKESTATIC, RANDOMNESS, name, withReceiver, false);
      noteChance();
      return;
    }
    boolean now = NOW.matcher(call).matches();
    boolean zoned = now && call.contains(ZONE);
    if (zoned) {
      super.visitInsn(Opcodes.DUP);
    }
    super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
    Type result = constructor ? Type.getObjectType(owner) : Type.getReturnType(descriptor);
    if (now) {
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          CLOCK,
          "now",
          "(" + (zoned ? ZONE : "") + OBJECT + ")" + OBJECT,
          false);
      super.visitTypeInsn(Opcodes.CHECKCAST, owner);
      noteChance();
    } else if (CLOCKS.matcher(call).matches()) {
      filter(CLOCK, result);
      noteChance();
    } else if (GENERATORS.matcher(call).matches()) {
      filter(RANDOMNESS, result);
      noteChance();
    } else if (UNORDERED.matcher(call).matches()) {
      filter(HASH_ORDER, result);
    }
  }

  private void filter(String standIn, Type value) {
    String type = value.getDescriptor().replace("GregorianCalendar", "Calendar");
    super.visitMethodInsn(Opcodes.INVOKESTATIC, standIn, "of", "(" + type + ")" + type, false);
    if (!type.equals(value.getDescriptor())) {
      super.visitTypeInsn(Opcodes.CHECKCAST, value.getInternalName());
    }
  }

  private void noteChance() {
    super.visitIntInsn(Opcodes.BIPUSH, LineIndex.USES_CHANCE);
    super.visitMethodInsn(Opcodes.INVOKESTATIC, MethodMeter.METER, "line", "(I)V", false);
  }
}
