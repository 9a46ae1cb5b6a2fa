package dev.nopol.testing;

/**
 * A test that can be run on its own.
 *
 * @param name unique within the class: the method, with the invocation where there are several
 * @param selector what the framework needs to find the test again
 */
public record TestId(String module, String className, String name, String selector) {
  /** The name without the invocation. */
  public String methodName() {
    return name.split("\\P{javaJavaIdentifierPart}", 2)[0];
  }

  /** The name that people know: {@code package.Class#method}. */
  public String fullName() {
    return className + "#" + name;
  }
}
