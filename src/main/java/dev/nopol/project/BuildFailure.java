package dev.nopol.project;

import dev.nopol.base.UserException;

/** The project does not build; the message quotes the build's own words. */
public final class BuildFailure extends UserException {
  /** A regular expression for a part of the name of each Maven plugin that checks the layout. */
  public static final String FORMATTER_PLUGINS = "spotless|fmt|format|impsort|prettier";

  /** The same for the start of the name of each such Gradle task. */
  public static final String FORMATTER_TASKS = "spotless|checkFormat|verifyGoogleJavaFormat";

  private static final long serialVersionUID = 1;

  private final String output;

  public BuildFailure(String causeAndNextStep) {
    this(causeAndNextStep, "");
  }

  public BuildFailure(String causeAndNextStep, String output) {
    super(causeAndNextStep);
    this.output = output;
  }

  /** What the build printed; empty where the message says all that there is to say. */
  public String output() {
    return output;
  }
}
