package dev.nopol.broken;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Diagnosis;
import dev.nopol.result.Diagnosis.Kind;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class BuildErrorTest {
  private static final String CART = "my shop/src/main/java/Cart.java";

  @Test
  void passesOverWarningsToMavensFirstCompileError() {
    assertReads(
        """
        [WARNING] /copy/my shop/src/main/java/Cart.java:[3,1] old() has been deprecated
        [INFO] -------------------------------------------------------------
        [ERROR] COMPILATION ERROR :
        [INFO] -------------------------------------------------------------
        [ERROR] /copy/my shop/src/main/java/Cart.java:[12,5] cannot find symbol
          symbol:   method sum()
          location: class shop.Till
        [ERROR] /copy/my shop/src/main/java/Cart.java:[19,5] illegal start of type
        [ERROR] Failed to execute goal o.a:maven-compiler-plugin:3:compile (c) on project shop: Compilation failure
        """,
        Kind.COMPILE,
        CART,
        "`Cart.java:12` does not compile: `cannot find symbol: method sum() in class shop.Till`.");
  }

  @Test
  void takesNoSymbolFromTheNextError() {
    assertReads(
        """
        [ERROR] /copy/my shop/src/main/java/Cart.java:[2,5] package a does not exist
        [ERROR] /copy/my shop/src/main/java/Cart.java:[12,5] cannot find symbol
          symbol:   class Till
        [ERROR] Failed to execute goal o.a:maven-compiler-plugin:3:compile (c) on project shop: Compilation failure
        """,
        Kind.COMPILE,
        CART,
        "`Cart.java:2` does not compile: `package a does not exist`.");
  }

  @Test
  void readsJavacAsGradlePrintsIt() {
    assertReads(
        """
        > Task :compileJava FAILED
        /copy/my shop/src/main/java/Cart.java:7: error: cannot find symbol
          Till till;
          ^
          symbol:   class Till
          location: class Cart
        """,
        Kind.COMPILE,
        CART,
        "`Cart.java:7` does not compile: `cannot find symbol: class Till in class Cart`.");
  }

  @Test
  void findsTheFilesThatAModulesChecksName() {
    assertReads(
        """
        [ERROR] Failed to execute goal com.diffplug.spotless:spotless-maven-plugin:2.46.1:check (default) on project shop: The following files had format violations:
        [ERROR]     src/main/java/Cart.java
        [ERROR]         @@ -1,3 +1,3 @@
        """,
        Kind.FORMAT,
        CART,
        "The formatter's check objects to `Cart.java`.");
    assertReads(
        """
        [ERROR] src/main/java/Cart.java:[4] (sizes) LineLength: Line is longer than 80 characters.
        [ERROR] Failed to execute goal o.a:maven-checkstyle-plugin:3:check (c) on project shop: You have 1 Checkstyle violation.
        """,
        Kind.UNKNOWN,
        CART,
        "`Cart.java:4` fails the build: `(sizes) LineLength: Line is longer than 80 characters.`.");
  }

  @Test
  void aFormatterThatCannotRunObjectsToNothing() {
    assertReads(
        """
        [ERROR] Failed to execute goal com.diffplug.spotless:spotless-maven-plugin:3.7.0:check (default) on project shop: Execution default of goal com.diffplug.spotless:spotless-maven-plugin:3.7.0:check failed: No such reference 'origin/main'
        """,
        Kind.UNKNOWN,
        null,
        "The build fails: `No such reference 'origin/main'`.");
  }

  @Test
  void readsErrorsInBuildFiles() {
    assertReads(
        """
        [ERROR] [ERROR] Some problems were encountered while processing the POMs:
        [ERROR] 'dependencies.dependency.version' for a:b:jar is missing. @ line 8, column 17
        [ERROR]   The project shop:shop:1 (/copy/pom.xml) has 1 error
        """,
        Kind.UNKNOWN,
        "pom.xml",
        "`pom.xml:8` fails the build: `'dependencies.dependency.version' for a:b:jar is missing.`.");
    assertReads(
        """
        * Where:
        Build file '/copy/build.gradle' line: 5

        * What went wrong:
        A problem occurred evaluating root project 'shop'.
        > Could not find method implemantation()
        """,
        Kind.UNKNOWN,
        "build.gradle",
        "`build.gradle:5` fails the build: `Could not find method implemantation()`.");
  }

  @Test
  void quotesAnErrorWithoutAPlace() {
    assertThat(
            read("[ERROR] Failed to execute goal a:rat:1:check (x) on project shop: Too `many`.")
                .summary())
        .isEqualTo("The build fails: `Too 'many'.`.");
  }

  private static void assertReads(String output, Kind kind, String file, String summary) {
    for (String saved : List.of(output, output.replace("\n", "\r\n"))) {
      assertThat(read(saved))
          .extracting(Diagnosis::kind, Diagnosis::file, Diagnosis::summary)
          .containsExactly(kind, file, summary);
    }
  }

  private static Diagnosis read(String output) {
    return BuildDiagnoses.of(
        BuildError.firstIn(output, Path.of("/copy"), List.of(CART, "pom.xml", "build.gradle")));
  }
}
