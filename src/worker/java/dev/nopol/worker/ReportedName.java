package dev.nopol.worker;

import java.io.DataOutput;
import java.io.IOException;

/** A test, or a group of tests, as it is reported. */
public final class ReportedName {
  /** The name under which a class fails as a whole, as in Surefire's reports. */
  public static final String WHOLE_CLASS = "initializationError";

  public final String selector;
  public final String className;
  public final String name;

  public ReportedName(String selector, String className, String name) {
    this.selector = selector;
    this.className = className;
    this.name = name;
  }

  public static ReportedName ofClass(String className) {
    return new ReportedName(className, className, WHOLE_CLASS);
  }

  public void write(DataOutput out) throws IOException {
    Wire.writeText(out, selector);
    Wire.writeText(out, className);
    Wire.writeText(out, name);
  }
}
