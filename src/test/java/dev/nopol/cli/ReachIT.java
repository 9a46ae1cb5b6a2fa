package dev.nopol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.cli.Workspace.Change;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The kinds of fault that get the line a maintainer would have written, with no option set. Most
 * runs meet several independent faults, which one patch must mend together.
 */
class ReachIT {
  @TempDir Path temp;

  @Test
  void loopConditions() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in("WhileLoop", "number > 10", "number >= 10"),
        Change.in("ForLoop", "i <= values.length", "i < values.length"),
        Change.in("DoLoop", "done <= times", "done < times"));
  }

  @Test
  void anEndlessLoopInATestWithoutATimeLimit() throws IOException {
    Workspace.assertRepairs(temp, Change.in("EndlessLoop", "value >= 0", "value > 0"));
  }

  @Test
  void conditionsOutsideAnIf() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in("Ternary", "total > freeFrom", "total >= freeFrom"),
        Change.in(
            "BooleanReturn", "start <= point || point < end", "start <= point && point < end"),
        Change.in("BooleanAssignment", "stored > capacity", "stored >= capacity"));
  }

  @Test
  void aConditionThatOneTestNeedsBothTrueAndFalse() throws IOException {
    Workspace.assertRepairs(temp, Change.in("Sequence", "score > mark", "score >= mark"));
  }

  @Test
  void enumsCharsAndStrings() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in("Enums", "day == Day.SATURDAY", "day == Day.SATURDAY || day == Day.SUNDAY"),
        Change.in("Chars", "first == '-'", "first == '-' || first == '+'"),
        Change.in("Strings", "scheme.equals(PLAIN)", "scheme.equals(SECURE)"));
  }

  @Test
  void gettersAndPureCalls() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in("Getter", "< amount", "< amount || account.isFrozen()"),
        Change.in("Absolute", "error > tolerance", "Math.abs(error) > tolerance"),
        Change.in(
            "Prefix",
            "word.length() >= prefix.length()",
            "word.length() >= prefix.length() && word.startsWith(prefix)",
            "word.startsWith(prefix)"));
  }

  @Test
  void theCheckForACrashBeatsACheaperEditThatLeavesIt() throws IOException {
    Workspace.assertRepairs(temp, Change.in("Share", "done < 0", "done < 0 || total == 0"));
  }

  @Test
  void aCheaperEditStandsIfTheCheckCuresNoMore() throws IOException {
    Workspace.assertRepairs(temp, Change.in("LastFilled", "filled < 0", "filled <= 0"));
  }

  @Test
  void missingPreconditions() throws IOException {
    Workspace.assertRepairs(
        temp,
        precondition(
            "ArrayElement", "quotient = dividend / divisors[index];", "divisors[index] != 0"),
        precondition("Contains", "seen.add(name);", "!seen.contains(name)"));
  }

  @Test
  void missingExitsFromAMethod() throws IOException {
    Workspace.assertRepairs(
        temp,
        exit("EarlyReturn", "    char[] letters", "text == null", "return -1;"),
        exit(
            "EarlyThrow",
            "    return side * side",
            "side < 0",
            "throw new IllegalArgumentException(\"side must not be negative\");"));
  }

  @Test
  void aPatchBesideTheRecentChangeIsInDoubt() throws IOException {
    Workspace user = Workspace.withFaults(temp, "Ternary");
    String earlier = user.commit();
    Patch plain = user.repair("--since=" + earlier).patches().get(0);

    user.edit("src/Ternary.java", "class Ternary {", "class Ternary {\n  static int parcels;\n");
    Patch patch = user.repair("--since=" + earlier).patches().get(0);
    assertThat(patch.probability()).isLessThan(plain.probability());
    assertThat(patch.evidence().doubts()).anyMatch(doubt -> doubt.contains("is as it was"));
  }

  @Test
  void aConstantThatIsImportedStatically() throws IOException {
    Workspace.assertRepairs(temp, Change.in("StaticImport", "day == FRIDAY", "day == SUNDAY"));
  }

  @Test
  void aClauseLikeThoseThatAreThere() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in(
            "ListedValues",
            "\"FR\".equals(country)",
            "\"FR\".equals(country) || \"IT\".equals(country)"),
        Change.in("LikeFields", "size == other.size", "size == other.size && bold == other.bold"));
  }

  @Test
  void aTestThatRunsLongOnlyOnceItIsRepaired() throws IOException {
    Workspace.assertRepairs(temp, Change.in("EarlyFailure", "value >= 0", "value > 0"));
  }

  @Test
  void aLongTestWhoseLoopLooksEndlessIsCreditedAllTheSame() throws IOException {
    Workspace user = Workspace.withFaults(temp, "EarlyFailure");
    user.edit(
        "test/EarlyFailureTest.java",
        "public void fromZeroOn() {",
        """
        public void zero() {
          assertEquals(0, EarlyFailure.sign(0));
        }

        @Test
        public void streamed() {
          java.util.stream.IntStream.range(0, 2_500_000)
              .forEach(i -> assertEquals(Integer.signum(i), EarlyFailure.sign(i)));
        }

        @Test
        public void fromZeroOn() {""");
    Result result = user.repair();
    user.assertRepairedBy(Change.in("EarlyFailure", "value >= 0", "value > 0"));
    assertThat(result.patches().get(0).evidence().stillFailing()).isEmpty();
  }

  @Test
  void aPassingTestThatTheFaultCutShort() throws IOException {
    Workspace.assertRepairs(
        temp, Change.in("CutShort", "line.isEmpty() || strict", "line.isEmpty() && strict"));
  }

  @Test
  void aLongTestThatCountsInChars() throws IOException {
    Workspace user = Workspace.withFaults(temp, "EarlyFailure");
    user.edit(
        "test/EarlyFailureTest.java",
        "for (int i = 0; i < 5_000_000; i++) {",
        "for (char i = 0; i < 60_000; i++) { for (byte again = 0; again < 9; again++)");
    user.repair();
    user.assertRepairedBy(Change.in("EarlyFailure", "value >= 0", "value > 0"));
  }

  @Test
  void aTestThatFailsAfterThousandsOfExecutions() throws IOException {
    Workspace.assertRepairs(
        temp, Change.in("LateFailure", "reserved == capacity", "used == capacity"));
  }

  @Test
  void aFaultThatBreaksAStaticInitializer() throws IOException {
    Workspace.assertRepairs(
        temp, Change.in("Initializer", "width <= 1", "width < 1", "width <= 0"));
  }

  @Test
  void aFaultThatKeepsJupiterFromSeeingThatATestIsDisabled() throws IOException {
    Workspace user = Workspace.copyOf("examples/percentile", temp);
    user.edit(
        "src/test/java/example/PercentileTest.java",
        "class PercentileTest {",
        """
        class PercentileTest {
          private final double top = Percentile.of(new double[] {1, 2, 3}, 75);

          @Test
          @org.junit.jupiter.api.Disabled
          void later() {}
        """);
    user.repair();
    user.assertRepairedBy(
        new Change("src/main/java/example/Percentile.java", "pos > n", List.of("pos >= n")));
  }

  @Test
  void aMissingCheckOnAnIndex() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in(
            "NextChar",
            "text.charAt(i + 1) == '>'",
            "i + 1 < text.length() && text.charAt(i + 1) == '>'"));
  }

  @Test
  void anIndexThatCrashesInTheBranchGetsItsOtherBound() throws IOException {
    Workspace.assertRepairs(
        temp, Change.in("Wraps", "index < items.size()", "index < items.size() && index >= 0"));
  }

  @Test
  void whatTheFileDeclaresAndNeverUses() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in("Receiver", "DIGITS.matcher(text.trim())", "LETTERS.matcher(text.trim())"),
        Change.in("Uncalled", "uses > 0", "uses > 0 && isVisible(name)"));
  }

  @Test
  void aTestThatNeedsMoreTurnsThanForcingTries() throws IOException {
    Workspace.assertRepairs(temp, Change.in("ManyTurns", "amount != 0", "amount != 0 && !settled"));
  }

  @Test
  void aCodeIsNoRange() throws IOException {
    Workspace.assertRepairs(
        temp, Change.in("Verbs", "verb == POST;", "verb == POST || verb == PUT;"));
  }

  @Test
  void predicatesOfTheJdkTwoCallsDeep() throws IOException {
    Workspace.assertRepairs(
        temp,
        exit(
            "StaticFields",
            "      String name",
            "Modifier.isStatic(field.getModifiers())",
            "continue;"),
        Change.in(
            "Subtypes",
            "type.isPrimitive();",
            "type.isPrimitive() || Number.class.isAssignableFrom(type);"));
  }

  @Test
  void aThrowWithMoreThanAMessageFollowsItsNeighbour() throws IOException {
    Result result = Workspace.withFaults(temp, "Period").repair();
    assertThat(result.patches().get(0).diff())
        .containsPattern("if \\(!(end.isAfter\\(start|start.isBefore\\(end)\\)\\)")
        .containsPattern("\\+ +throw new Refusal\\(start, \"");
  }

  @Test
  void aMissingIfAroundAReturn() throws IOException {
    Workspace.assertRepairs(
        temp,
        exit("BareReturn", "      return word;", "word.isEmpty()", "continue;"),
        Change.in(
            "BareReturn", "return name;", "if (!name.isEmpty()) {\n        return name;\n      }"));
  }

  @Test
  void argumentsAreCheckedBeforeWhatIsComputedFromThem() throws IOException {
    Edit edit = Workspace.withFaults(temp, "Stay").repair().patches().get(0).edits().get(0);

    assertThat(edit.after()).isIn("!departure.isAfter(arrival)", "!arrival.isBefore(departure)");
  }

  @Test
  void aTypeTest() throws IOException {
    Workspace.assertRepairs(
        temp, Change.in("InstanceOf", "value != null", "value instanceof Number"));
  }

  @Test
  void aProductThatOverflowsToZero() throws IOException {
    Workspace.assertRepairs(temp, Change.in("Overflow", "u * v == 0", "(long) u * v == 0"));
  }

  @Test
  void aRemainder() throws IOException {
    Workspace.assertRepairs(
        temp, precondition("Remainder", "pages++;", "items % perPage != 0", "items % perPage > 0"));
  }

  @Test
  void aMissingContinue() throws IOException {
    Workspace.assertRepairs(
        temp, exit("EarlyContinue", "      char first", "name.isEmpty()", "continue;"));
  }

  @Test
  void aMissingBreak() throws IOException {
    Workspace.assertRepairs(
        temp, exit("EarlyBreak", "      headers.add(header);", "header.isEmpty()", "break;"));
  }

  @Test
  void oneAssertionNeedsTheSameEditAtSiblingSites() throws IOException {
    Workspace.assertRepairs(
        temp,
        Change.in("Siblings", "x > size", "x >= size"),
        Change.in("Siblings", "y > size", "y >= size"));
  }

  private static Change precondition(String fault, String statement, String... guards) {
    return Change.in(
        fault,
        statement,
        Stream.of(guards)
            .flatMap(
                guard ->
                    Stream.of("    ", "      ")
                        .map(
                            indent ->
                                "if (" + guard + ") {\n" + indent + "  " + statement + "\n" + indent
                                    + "}"))
            .toArray(String[]::new));
  }

  /** A guard before the line that starts with {@code next}, indentation included. */
  private static Change exit(String fault, String next, String guard, String exit) {
    int depth = next.length() - next.stripLeading().length();
    return Change.in(fault, next, ("if (" + guard + ") {\n  " + exit + "\n}").indent(depth) + next);
  }
}
