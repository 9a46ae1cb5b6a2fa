package dev.nopol.project.jdk;

import dev.nopol.project.Jdk;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The JDK versions that a failed build asked for, in ascending order. */
public record JdkNeed(List<Integer> versions) {
  private static final int OLDEST = 8;

  /** Stands for every later version too. */
  private static final int NEWEST = 200;

  private static final int CLASS_FILE_OFFSET = 44;

  private static final Pattern LEVEL =
      Pattern.compile(
          "(?:release version|invalid (?:target|source) release:|(?:Source|Target) option) (?:1\\.)?(\\d{1,3})\\b(?!.* will be removed)");
  private static final Pattern CLASS_FILE =
      Pattern.compile("(?:class file has wrong version|\\(class file version) (\\d{2,3})\\.");
  private static final Pattern AT_LEAST =
      Pattern.compile(
          "(?:Gradle requires JVM|Maven \\S+ requires Java|requires at least JVM runtime version) (\\d{1,3})\\b");
  private static final Pattern ENFORCER = Pattern.compile("(?i)Detected JDK.* allowed range (.*)");
  private static final Pattern PLUGIN_NEEDS =
      Pattern.compile("Required Java version (\\S.*?) is not met");

  /** For a plugin without a version, Maven says why it passes over the newest, and goes on. */
  private static final Pattern PASSED_OVER =
      Pattern.compile("Ignoring incompatible plugin version[^\\[]*");

  private static final Pattern RANGE =
      Pattern.compile("[\\[(]([^,\\])]*)(?:,\\s*([^\\])]*))?([\\])])|^\\d[\\d.]*");
  private static final Pattern VERSION = Pattern.compile("^(?:1\\.)?(\\d{1,3})(.*)");

  /** How Lombok, Groovy and ASM fail on a JDK newer than they are. */
  private static final Pattern OLD_TOOL =
      Pattern.compile(
          "Unsupported class file major version|Could not determine java version|(?:NoSuchFieldError|IllegalAccessError|ExceptionInInitializerError|NoSuchFieldException).*com\\.sun\\.tools\\.javac");

  /** JDK 8 was the last to have this jar. */
  private static final Pattern TOOLS_JAR =
      Pattern.compile("Could not find artifact com\\.sun:tools:");

  /** Maven's words for a plugin that crashed, rather than found fault with the project. */
  private static final Pattern PLUGIN_CRASH = Pattern.compile("Execution \\S+ of goal \\S+ failed");

  /** A guess where the output names no JDK: a plugin that crashes may be older than this one. */
  public static Optional<JdkNeed> guessedFrom(String output, int used) {
    return PLUGIN_CRASH.matcher(output).find()
        ? Optional.of(between(OLDEST, used - 1))
        : Optional.empty();
  }

  /**
   * What a build's output says about the JDK that it ran on. Empty unless another feature release
   * would help, so the version that was used is never among those asked for.
   */
  public static Optional<JdkNeed> in(String output, int used) {
    JdkNeed older = between(OLDEST, used - 1);
    return Stream.of(
            found(ENFORCER, output).map(JdkNeed::ofRanges),
            found(PLUGIN_NEEDS, PASSED_OVER.matcher(output).replaceAll("")).map(JdkNeed::ofRanges),
            found(AT_LEAST, output).map(version -> between(Integer.parseInt(version), NEWEST)),
            // Classes that this JDK could read are too new only for a tool that the build brings.
            found(CLASS_FILE, output)
                .map(version -> Integer.parseInt(version) - CLASS_FILE_OFFSET)
                .map(version -> version > used ? between(version, NEWEST) : older),
            found(LEVEL, output).map(level -> toCompile(Integer.parseInt(level))),
            TOOLS_JAR.matcher(output).results().map(any -> between(OLDEST, OLDEST)),
            OLD_TOOL.matcher(output).results().map(any -> older))
        .flatMap(needs -> needs)
        .filter(need -> !need.versions.isEmpty() && !need.versions.contains(used))
        .findFirst();
  }

  /** The JDK that fits and is nearest to the one that failed. */
  public Optional<Jdk> pick(List<Jdk> installed, int used) {
    return installed.stream()
        .filter(jdk -> versions.contains(jdk.version()))
        .min(Comparator.comparingInt(jdk -> Math.abs(jdk.version() - used)));
  }

  public String advice(int used) {
    List<String> spans = new ArrayList<>();
    for (int first : versions) {
      if (!versions.contains(first - 1)) {
        int last = first;
        while (versions.contains(last + 1)) {
          last++;
        }
        spans.add(first + (last == NEWEST ? " or newer" : last == first ? "" : " to " + last));
      }
    }
    return "It needs JDK "
        + String.join(", or ", spans)
        + " and ran on "
        + used
        + ". Install one, and name it with --java-home or JAVA_HOME.";
  }

  private static JdkNeed toCompile(int level) {
    return between(level, level <= 5 ? 8 : level == 6 ? 11 : level == 7 ? 19 : NEWEST);
  }

  /** Reads Maven's ranges, such as {@code [1.8,9),[11,)}; a bare version is a lower bound. */
  private static JdkNeed ofRanges(String text) {
    Set<Integer> versions = new TreeSet<>();
    for (Matcher range = RANGE.matcher(text); range.find(); ) {
      String from = Objects.requireNonNullElse(range.group(1), range.group());
      String to = range.group(1) == null ? "" : Objects.requireNonNullElse(range.group(2), from);
      Matcher lower = VERSION.matcher(from.strip());
      Matcher upper = VERSION.matcher(to.strip());
      int newest = NEWEST;
      if (upper.matches()) {
        boolean beforeIt = ")".equals(range.group(3)) && upper.group(2).matches("[.0]*");
        newest = Integer.parseInt(upper.group(1)) - (beforeIt ? 1 : 0);
      }
      versions.addAll(
          between(lower.matches() ? Integer.parseInt(lower.group(1)) : OLDEST, newest).versions);
    }
    return new JdkNeed(List.copyOf(versions));
  }

  private static JdkNeed between(int oldest, int newest) {
    return new JdkNeed(
        IntStream.rangeClosed(Math.max(OLDEST, oldest), Math.min(NEWEST, newest)).boxed().toList());
  }

  private static Stream<String> found(Pattern pattern, String output) {
    return pattern.matcher(output).results().map(match -> match.group(1));
  }
}
