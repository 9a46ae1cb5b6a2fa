package dev.nopol.diagnosis.change;

/** What a changed file is to the build, and so how it can be taken back. */
public enum FileRole {
  MAIN_SOURCE,
  TEST_SOURCE,
  /** Read as it is, from the class path or by its path. */
  MAIN_DATA,
  TEST_DATA,
  /** Takes effect only through the build: a build file, a template, another language's source. */
  BUILD_INPUT,
  /** Documentation, and the settings of other tools. */
  PROSE;

  public boolean isSource() {
    return this == MAIN_SOURCE || this == TEST_SOURCE;
  }

  public boolean isTestSide() {
    return this == TEST_SOURCE || this == TEST_DATA;
  }
}
