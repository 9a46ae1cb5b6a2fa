package dev.nopol.testing.jvm;

/** The ways in which a test JVM is set up. */
public enum JvmKind {
  /** The build's class path, for one job on the unchanged code. */
  BASELINE,
  /** The build's class path. It serves one set of overlays. */
  FRESH,
  /** Libraries on the class path, and the project in loaders that come and go. */
  WARM
}
