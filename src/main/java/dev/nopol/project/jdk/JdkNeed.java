package dev.nopol.project.jdk;

import dev.nopol.project.Jdk;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JDK versions that a failed build asked for, both ends included. */
public record JdkNeed(int oldest, int newest) {
  private static final int ANY = Integer.MAX_VALUE;
  private static final int CLASS_FILE_OFFSET = 44;
  private static final Pattern LEVEL =
      Pattern.compile(
          "(?:release version|invalid (?:target|source) release:|(?:Source|Target) option) (?:1\\.)?(\\d{1,3})\\b");
  private static final Pattern CLASS_FILE =
      Pattern.compile("(?:class file has wrong version|\\(class file version) (\\d{2,3})\\.");
  private static final Pattern ENFORCER =
      Pattern.compile(
          "(?i)Detected JDK.* allowed range ([\\[(]?)(?:1\\.)?(\\d{0,3})[\\d.-]*(?:, ?(?:1\\.)?(\\d{1,3})[\\d.]*([\\])]))?");

  /** How Lombok, Groovy and ASM fail on a JDK newer than they are. */
  private static final Pattern OLD_TOOL =
      Pattern.compile(
          "Unsupported class file major version|Could not determine java version|(?:NoSuchFieldError|IllegalAccessError|ExceptionInInitializerError|NoSuchFieldException).*com\\.sun\\.tools\\.javac");

  /** What a build's output says about the JDK that it ran on; empty if the JDK is not at fault. */
  public static Optional<JdkNeed> in(String output, int used) {
    Matcher enforcer = ENFORCER.matcher(output);
    if (enforcer.find()) {
      int oldest = enforcer.group(2).isEmpty() ? 8 : Integer.parseInt(enforcer.group(2));
      int newest =
          enforcer.group(3) == null
              ? ANY
              : Integer.parseInt(enforcer.group(3)) - (enforcer.group(4).equals(")") ? 1 : 0);
      return Optional.of(new JdkNeed(oldest, Math.max(oldest, newest)));
    }
    Matcher classFile = CLASS_FILE.matcher(output);
    if (classFile.find()) {
      return Optional.of(
          new JdkNeed(Integer.parseInt(classFile.group(1)) - CLASS_FILE_OFFSET, ANY));
    }
    Matcher level = LEVEL.matcher(output);
    if (level.find()) {
      int wanted = Integer.parseInt(level.group(1));
      int lastToCompileIt = wanted <= 5 ? 8 : wanted == 6 ? 11 : wanted == 7 ? 19 : ANY;
      JdkNeed need = new JdkNeed(Math.max(8, wanted), lastToCompileIt);
      if (!need.allows(used)) {
        return Optional.of(need);
      }
    }
    return OLD_TOOL.matcher(output).find()
        ? Optional.of(new JdkNeed(8, used - 1))
        : Optional.empty();
  }

  /** The JDK that fits and is nearest to the one that failed. */
  public Optional<Jdk> pick(List<Jdk> installed, int used) {
    return installed.stream()
        .filter(jdk -> allows(jdk.version()))
        .min(Comparator.comparingInt(jdk -> Math.abs(jdk.version() - used)));
  }

  public String advice(int used) {
    String range =
        newest == ANY
            ? oldest + " or newer"
            : oldest == newest ? "" + oldest : oldest + " to " + newest;
    return "It needs JDK "
        + range
        + " and ran on "
        + used
        + ". Install one, and name it with --java-home or JAVA_HOME.";
  }

  private boolean allows(int version) {
    return oldest <= version && version <= newest;
  }
}
