package dev.nopol.base;

import java.util.Set;

/** The short ways from an expression to the machine that runs it, which no patch may bring in. */
public final class PowerfulNames {
  public static final Set<String> CLASSES =
      Set.of(
          "Runtime",
          "ProcessBuilder",
          "System",
          "Thread",
          "Class",
          "ClassLoader",
          "MethodHandles",
          "Files",
          "URL",
          "URI",
          "Socket",
          "InitialContext");

  public static final Set<String> METHODS =
      Set.of("getMethod", "getDeclaredMethod", "forName", "loadClass", "invoke", "newInstance");

  private PowerfulNames() {}
}
