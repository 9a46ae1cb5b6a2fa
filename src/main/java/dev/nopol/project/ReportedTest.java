package dev.nopol.project;

/**
 * One test as a JUnit XML report has it. A test that passed on a rerun has passed.
 *
 * @param className empty for a failure that cannot be traced to any class
 * @param method without its arguments; empty where the class failed as a whole, or the report has
 *     only a display name
 * @param thrown the name of the class that a failed test threw, where the report says
 * @param trace the stack trace of a failed test, as the JVM prints it
 */
public record ReportedTest(
    String className, String method, Ending ending, String thrown, String trace, long nanos) {

  /** How a test ended. */
  public enum Ending {
    PASSED,
    FAILED,
    SKIPPED
  }

  /** Stands for a failure of the build's test step that its reports do not show. */
  static ReportedTest unreported(String buildOutput) {
    return new ReportedTest("", "", Ending.FAILED, "", buildOutput, 0);
  }

  /** {@code package.Class#method}, or the class alone; empty if the report names no class. */
  public String name() {
    return className.isEmpty() || method.isEmpty() ? className : className + "#" + method;
  }

  /** Tools differ in whether they report a nested class's tests under its own name. */
  public String outerClass() {
    return outermost(className);
  }

  public static String outermost(String className) {
    return className.split("\\$", 2)[0];
  }

  public boolean failed() {
    return ending == Ending.FAILED;
  }
}
