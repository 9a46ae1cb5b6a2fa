package dev.nopol.update;

import com.github.javaparser.ast.Node;
import java.nio.file.Path;
import java.time.Year;
import java.time.ZoneId;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Refuses the values that no test should expect. Those that differ from one run to the next show
 * when the test runs again; these would not.
 *
 * @param isPrivate whether a text shows something from the environment
 */
record NewValues(Path scratchCopy, Predicate<String> isPrivate) {
  private static final Pattern CRASH =
      Pattern.compile(
          "(NullPointer|OutOfBounds|ClassCast|Arithmetic|ConcurrentModification|NoSuchElement)Exception"
              + "|(StackOverflow|OutOfMemory|NoClassDefFound|NoSuchMethod|Assertion)Error"
              + "|Cannot (invoke|read|load|assign|store) .* is null|cannot be cast to"
              + "|out of bounds for length|String index out of range|/ by zero");

  private static final Pattern IDENTITY_HASH = Pattern.compile("[\\w;]@\\p{XDigit}{5,8}\\b(?!\\.)");

  void require(Node place, String was, String now) {
    String year = Year.now(ZoneId.systemDefault()).toString();
    if (isCrash(now) && !isCrash(was)) {
      throw new NoUpdate(place, "The new value tells of a crash, which no test should expect.");
    } else if (IDENTITY_HASH.matcher(now).find()) {
      throw new NoUpdate(
          place, "The new value holds an object's address, which may differ between runs.");
    } else if (Pattern.compile("(?<!\\d)" + year + "(\\d{4}|\\d{10})?(?!\\d)").matcher(now).find()
        && !was.contains(year)
        && !TestCode.fileOf(place).text().replaceAll("(?i)copyright.*", "").contains(year)) {
      throw new NoUpdate(place, "The new value holds the current date, and would not last.");
    } else if (now.contains(scratchCopy.toString()) || isPrivate.test(now)) {
      throw new NoUpdate(place, "The new value comes from this machine or its environment.");
    }
  }

  static boolean isCrash(String text) {
    return CRASH.matcher(text).find();
  }
}
