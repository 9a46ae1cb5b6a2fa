package dev.nopol.backtest.pick;

import com.github.javaparser.ast.body.MethodDeclaration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a commit did to the tests. */
final class TestEdits {
  private static final Pattern EXPECTATION =
      Pattern.compile(
          "(?s)[\"'\\d].*|true|false|null|fail|(assert|is)(True|False|Null|NotNull)"
              + "|assert\\w*Throw\\w*|\\w+Exception");

  /** Text that is in a test and says nothing on what it expects. */
  private static final Pattern NO_EXPECTATION =
      Pattern.compile(
          "@(Ignore|Disabled|DisplayName|SuppressWarnings)\\s*\\(.*|\\bthrows\\s[\\w\\s,.]++");

  private static final Pattern SWITCHED_OFF = Pattern.compile("@(Ignore|Disabled)\\b");
  private static final Pattern HOLDS_TESTS =
      Pattern.compile(
          "@(\\w*Test|TestFactory|Theory|Property|RunWith)\\b|\\bvoid\\s+test\\w*\\s*\\(");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package\\s+([\\w.]+)");

  private TestEdits() {}

  /**
   * Whether the tests no longer expect something that they did: a literal, an exception or a kind
   * of assertion has gone. Renaming, moving and reformatting tests keeps them all.
   */
  static boolean dropAnExpectation(List<FileEdit> tests) {
    return surplus(tests).values().stream().anyMatch(lost -> lost > 0);
  }

  /** Whether a dropped expectation has a new one in its place, unlike that of a deleted test. */
  static boolean replaceAnExpectation(List<FileEdit> tests) {
    Map<String, Integer> surplus = surplus(tests);
    BiPredicate<String, String> replaces =
        (removed, added) ->
            expectations(removed).anyMatch(token -> surplus.getOrDefault(token, 0) > 0)
                && expectations(added).anyMatch(token -> surplus.getOrDefault(token, 0) < 0);
    return tests.stream()
        .anyMatch(
            test ->
                hasTextBlock(test)
                    ? replaces.test(test.oldCode(), test.newCode())
                    : test.anyPlace(replaces));
  }

  /**
   * A line from within a text block does not show that it is text, so such a file is read whole.
   */
  private static boolean hasTextBlock(FileEdit test) {
    return test.oldCode().contains("\"\"\"");
  }

  /** For each expectation, how much more often the old tests have it than the new. */
  private static Map<String, Integer> surplus(List<FileEdit> tests) {
    Map<String, Integer> balance = new HashMap<>();
    for (FileEdit test : tests) {
      boolean whole = hasTextBlock(test);
      expectations(whole ? test.oldCode() : test.removedCode())
          .forEach(token -> balance.merge(token, 1, Integer::sum));
      expectations(whole ? test.newCode() : test.addedCode())
          .forEach(token -> balance.merge(token, -1, Integer::sum));
    }
    return balance;
  }

  /** Whether a literal changed, and nothing but literals. */
  static boolean changeOnlyLiterals(List<FileEdit> tests) {
    boolean changed = false;
    for (FileEdit test : tests) {
      LiteralEdits before = LiteralEdits.of(test.before().orElse(new byte[0]));
      LiteralEdits after = LiteralEdits.of(test.after().orElse(new byte[0]));
      if (!before.shape().equals(after.shape())) {
        return false;
      }
      changed |= !before.equals(after);
    }
    return changed;
  }

  /** Whether the tests grew, or one was switched on. */
  static boolean checkMore(List<FileEdit> tests) {
    String added = CommitChange.joined(tests, FileEdit::addedCode);
    String removed = CommitChange.joined(tests, FileEdit::removedCode);
    return CodeLines.tokens(added).count() > CodeLines.tokens(removed).count()
        || SWITCHED_OFF.matcher(removed).results().count()
            > SWITCHED_OFF.matcher(added).results().count();
  }

  /**
   * The classes to name with {@code --test}; empty if a change may reach tests in other classes.
   */
  static List<String> classes(List<FileEdit> tests, Function<FileEdit, String> side) {
    List<FileEdit> present = tests.stream().filter(test -> !side.apply(test).isEmpty()).toList();
    return present.stream().anyMatch(test -> isInherited(test, side.apply(test)))
        ? List.of()
        : present.stream()
            .filter(test -> HOLDS_TESTS.matcher(side.apply(test)).find())
            .map(test -> className(test, side.apply(test)))
            .toList();
  }

  /** The methods that were added, changed or removed, as {@code package.Class#method}. */
  static Set<String> methods(List<FileEdit> tests) {
    Set<String> names = new TreeSet<>();
    for (FileEdit test : tests) {
      String owner = className(test, test.after().isPresent() ? test.newCode() : test.oldCode());
      Set<MethodDeclaration> before = methodsIn(test.before());
      Set<MethodDeclaration> after = methodsIn(test.after());
      Stream.concat(
              before.stream().filter(method -> !after.contains(method)),
              after.stream().filter(method -> !before.contains(method)))
          .forEach(method -> names.add(owner + "#" + method.getNameAsString()));
    }
    return names;
  }

  private static Set<MethodDeclaration> methodsIn(Optional<byte[]> file) {
    return file.flatMap(SyntaxTrees::parse)
        .map(unit -> Set.copyOf(unit.findAll(MethodDeclaration.class)))
        .orElse(Set.of());
  }

  private static boolean isInherited(FileEdit test, String code) {
    return HOLDS_TESTS.matcher(code).find()
        && Pattern.compile(
                "(abstract\\s+class|interface)\\s+" + Pattern.quote(simpleName(test)) + "\\b")
            .matcher(code)
            .find();
  }

  private static String className(FileEdit test, String code) {
    Matcher declared = PACKAGE.matcher(code);
    return (declared.find() ? declared.group(1) + "." : "") + simpleName(test);
  }

  private static String simpleName(FileEdit test) {
    return test.path().replaceAll("^.*/|\\.java$", "");
  }

  private static Stream<String> expectations(String code) {
    return CodeLines.tokens(NO_EXPECTATION.matcher(code).replaceAll(""))
        .filter(token -> EXPECTATION.matcher(token).matches());
  }
}
