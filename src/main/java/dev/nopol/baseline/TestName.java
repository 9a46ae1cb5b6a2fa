package dev.nopol.baseline;

import dev.nopol.project.ReportedTest;
import dev.nopol.testing.Selectors;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestId;
import java.util.List;
import java.util.stream.Stream;

/** A test or test class as a person or a report names it; the package and method are optional. */
record TestName(String className, String method) {
  static TestName parse(String name) {
    String[] parts = name.strip().split("#|::", 2);
    return new TestName(parts[0], parts.length == 2 ? parts[1] : "");
  }

  static List<TestName> parseAll(List<String> names) {
    return names.stream().map(TestName::parse).toList();
  }

  /** A report that names no method may mean any of its class. */
  boolean mayBe(ReportedTest test) {
    return test.method().isEmpty()
        ? isIn(new TestClass("", test.outerClass()))
        : withoutArguments().matches(new TestId("", test.className(), test.method(), ""));
  }

  /** Whether the build's class may hold the test, perhaps in a nested class. */
  boolean isIn(TestClass testClass) {
    return names(testClass.name(), className)
        || names(testClass.name(), className.split("\\$", 2)[0]);
  }

  boolean matches(TestId test) {
    boolean inClass =
        Stream.of(
                test.className(),
                ReportedTest.outermost(test.className()),
                Selectors.classOf(test).name())
            .anyMatch(name -> names(name, className));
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
