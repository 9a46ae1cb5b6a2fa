package dev.nopol.worker.challenge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A step as a test took it. */
public final class LoggedStep {
  /** Counts on through all tests of a trial, which may share objects. */
  public final int number;

  public final Step step;

  /** Describes the result only if the step reached a patched line. */
  public final Reaction reaction;

  public LoggedStep(int number, Step step, Reaction reaction) {
    this.number = number;
    this.step = step;
    this.reaction = reaction;
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(number);
    step.write(out);
    reaction.write(out);
  }

  static LoggedStep read(DataInput in) throws IOException {
    return new LoggedStep(in.readInt(), Step.read(in), Reaction.read(in));
  }
}
