package dev.nopol.testing.trials;

import dev.nopol.testing.Failure;
import dev.nopol.testing.coverage.MeteredClasses;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows the failures of a library that cannot see the project's classes, or kept earlier ones. */
final class ClassLoaderFailures {
  private static final Pattern CLASS_NAME = Pattern.compile("[\\w$][\\w$./]*+");
  private static final Pattern LINKAGE =
      Pattern.compile(
          "ClassNotFoundException|NoClassDefFoundError|LinkageError|IllegalAccessError");
  private static final Pattern TWO_LOADERS =
      Pattern.compile("ClassCastException.*ProjectLoader @.*ProjectLoader @");

  private ClassLoaderFailures() {}

  static boolean explains(@Nullable Failure failure, MeteredClasses classes) {
    if (failure == null) {
      return false;
    }
    String text = failure.type() + " " + failure.message();
    boolean missing =
        LINKAGE.matcher(text).find()
            && !text.contains("Could not initialize class")
            && CLASS_NAME
                .matcher(text)
                .results()
                .anyMatch(name -> classes.has(name.group().replace('.', '/')));
    return missing || TWO_LOADERS.matcher(text).find() || explains(failure.cause(), classes);
  }
}
