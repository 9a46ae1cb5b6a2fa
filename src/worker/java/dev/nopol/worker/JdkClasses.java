package dev.nopol.worker;

import java.util.stream.Stream;

/** Tells the JDK's classes by name, as a stack frame has no more than that. */
public final class JdkClasses {
  private JdkClasses() {}

  public static boolean include(String className) {
    return Stream.of("java.", "javax.", "jdk.", "sun.", "com.sun.").anyMatch(className::startsWith);
  }
}
