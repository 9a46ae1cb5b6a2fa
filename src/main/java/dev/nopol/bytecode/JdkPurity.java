package dev.nopol.bytecode;

import dev.nopol.expression.Type;
import java.util.regex.Pattern;
import org.objectweb.asm.tree.MethodInsnNode;

/** The JDK's methods whose contracts promise no side effects, which its bytecode would not show. */
final class JdkPurity {
  private static final Pattern VALUE_CLASSES =
      Pattern.compile(
          "java\\.lang\\.(String|Math|StrictMath|Boolean|Byte|Short|Character|Integer|Long|Float"
              + "|Double|Number|Enum)|java\\.math\\..*|java\\.time\\.(Local.*|Instant|Duration"
              + "|Period|chrono\\.Chrono\\w+|Zoned.*|Offset.*|Year.*|Month.*|DayOfWeek)|java\\.util\\.(Locale|UUID)"
              + "|java\\.lang\\.reflect\\.Modifier");
  private static final Pattern IMPURE_IN_VALUE_CLASSES =
      Pattern.compile("random|now|getChars|getBytes|toChars|set.*|transform|probablePrime");
  private static final Pattern QUERIES =
      Pattern.compile(
          "size|length|isEmpty|isPresent|contains(Key|Value|All)?|equals|compareTo|compare|charAt"
              + "|indexOf|lastIndexOf|getClass|hashCode|toString|hasRemaining|remaining|isNull"
              + "|nonNull|isArray|isInstance|isAssignableFrom|isPrimitive|isInterface|isEnum"
              + "|get(Simple)?Name|getComponentType|getModifiers|getIndex|getErrorIndex|getKey"
              + "|getValue|getTime|before|after|keySet|entrySet|values|getMessage|getCause"
              + "|subSequence|substring|subList|getLength|array|capacity|isAbsolute|groupCount"
              + "|isDirectory|isFile|exists|cardinality|empty(List|Set|Map)|singleton(List)?|unmodifiable\\w+|asList|binarySearch");
  private static final Pattern GET_IS_PURE =
      Pattern.compile(
          "java\\.util\\.(List|ArrayList|LinkedList|Map|HashMap|TreeMap|EnumMap|Optional|BitSet"
              + "|concurrent\\.atomic\\..*)");

  private JdkPurity() {}

  static boolean isJdk(Type type) {
    return type.name().startsWith("java.") || type.name().startsWith("javax.");
  }

  static boolean isPure(MethodInfo method) {
    String owner = method.owner().name();
    if (method.returnType().equals(Type.VOID)) {
      return false;
    } else if (VALUE_CLASSES.matcher(owner).matches()) {
      return !IMPURE_IN_VALUE_CLASSES.matcher(method.name()).matches();
    } else if (owner.matches("java\\.lang\\.(Class|reflect\\.\\w+)")
        && method.name().startsWith("is")) {
      return true;
    } else if (method.name().equals("hasNext")) {
      // A Scanner's may wait for input.
      return owner.matches("java\\.util\\.(List)?Iterator");
    } else if (method.name().equals("get")) {
      return GET_IS_PURE.matcher(owner).matches();
    }
    return QUERIES.matcher(method.name()).matches();
  }

  /** Whether the call only makes a new object for reading something, or a copy of it. */
  static boolean makesCursorOrCopy(MethodInsnNode call) {
    return call.name.equals("clone")
        ? call.owner.startsWith("[")
        : call.owner.startsWith("java/")
            && call.name.matches("iterator|matcher|copyOf(Range)?|toCharArray|split");
  }

  /** Whether the call, on a new object, changes that object alone. */
  static boolean staysInside(MethodInsnNode call) {
    if (call.owner.equals("java/util/Iterator")) {
      return call.name.matches("hasNext|next");
    }
    String name = ClassIndex.typeOf(call.owner).name();
    return name.matches("java\\.lang\\.(Object|Record|String(Builder|Buffer)?)|java\\.math\\..*")
        || (name.matches("java\\.util\\.((Array)?List|((Linked)?Hash)?(Map|Set)|regex\\.Matcher)")
            && !call.desc.contains("function/"));
  }
}
