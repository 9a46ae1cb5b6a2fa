package dev.nopol.baseline;

import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;

/** A test or test class as a person or a report names it; the package and method are optional. */
record TestName(String className, String method) {
  static TestName parse(String name) {
    String[] parts = name.strip().split("#|::", 2);
    return new TestName(parts[0], parts.length == 2 ? parts[1] : "");
  }

  /** Whether the build's class may hold the test, perhaps in a nested class. */
  boolean isIn(TestClass testClass) {
    return names(testClass.name(), className)
        || names(testClass.name(), className.split("\\$", 2)[0]);
  }

  boolean matches(TestId test) {
    boolean inClass =
        names(test.className(), className) || names(test.className().split("\\$", 2)[0], className);
    return inClass
        && (method.isEmpty() || test.name().equals(method) || bare(test.name()).equals(method));
  }

  /** The name without parameter types and invocation, which every tool prints differently. */
  TestName withoutArguments() {
    return new TestName(className, bare(method));
  }

  private static String bare(String method) {
    return method.split("[(\\[{ ]", 2)[0];
  }

  private static boolean names(String binaryName, String given) {
    return binaryName.equals(given) || binaryName.endsWith("." + given);
  }

  @Override
  public String toString() {
    return method.isEmpty() ? className : className + "#" + method;
  }
}
