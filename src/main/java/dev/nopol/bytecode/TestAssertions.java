package dev.nopol.bytecode;

import dev.nopol.expression.Type;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells a test that checks a result from one that only wants the code not to throw. */
public final class TestAssertions {
  private static final Pattern CHECK = Pattern.compile("(assert|verify|check|expect|should).*");
  private static final Pattern FLUENT_LIBRARY =
      Pattern.compile("(org/assertj|com/google/common/truth)/.*");

  /** These say nothing of a value, or only begin a fluent assertion. */
  private static final Pattern SAYS_NOTHING =
      Pattern.compile(
          "assertDoesNotThrow|assertNotNull|assertTimeout\\w*|assertAll|isNotNull|isThrownBy"
              + "|doesNotThrowAnyException|as|describedAs|that|assertWithMessage|then");

  private TestAssertions() {}

  /** Whether the test's code checks a value on or after the lines of these frames. */
  public static boolean follow(ClassIndex classes, List<StackTraceElement> testFrames) {
    return testFrames.stream()
        .anyMatch(
            frame ->
                Instruction.allOf(classes, new Type(frame.getClassName()))
                    .filter(each -> each.isIn(frame))
                    .dropWhile(each -> each.line() != frame.getLineNumber())
                    .anyMatch(each -> each.node() instanceof MethodInsnNode call && checks(call)));
  }

  private static boolean checks(MethodInsnNode call) {
    if (FLUENT_LIBRARY.matcher(call.owner).matches()) {
      return !call.name.startsWith("assertThat") && !SAYS_NOTHING.matcher(call.name).matches();
    }
    return call.owner.equals("java/lang/AssertionError")
        || (CHECK.matcher(call.name).matches() && !SAYS_NOTHING.matcher(call.name).matches());
  }
}
