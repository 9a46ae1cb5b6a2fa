package dev.nopol.worker.assertion;

import dev.nopol.worker.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One execution of an assertion that failed, and after which the test went on. */
public final class FailedAssertion {
  public final String message;
  public final List<StackTraceElement> stack;

  /** What a fluent assertion is about. */
  public final Value subject;

  /**
   * The assertion's own call, and then the watched calls before it, latest first. Each is a list of
   * its operands, with the method's name as its type.
   */
  public final List<Value> calls;

  /** If a mock was verified: the arguments of its calls of that method which nothing verified. */
  public final List<Value> unverified = new ArrayList<>();

  FailedAssertion(String message, List<StackTraceElement> stack, Value subject, List<Value> calls) {
    this.message = message;
    this.stack = stack;
    this.subject = subject;
    this.calls = calls;
  }

  void write(DataOutput out) throws IOException {
    Wire.writeText(out, message);
    out.writeInt(stack.size());
    for (StackTraceElement frame : stack) {
      Wire.writeText(out, frame.getClassName());
      Wire.writeText(out, frame.getMethodName());
      Wire.writeText(out, Objects.toString(frame.getFileName(), ""));
      out.writeInt(frame.getLineNumber());
    }
    Value.write(out, java.util.Collections.singletonList(subject));
    Value.write(out, calls);
    Value.write(out, unverified);
  }

  static FailedAssertion read(DataInput in) throws IOException {
    String message = Wire.readText(in);
    List<StackTraceElement> stack = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      stack.add(
          new StackTraceElement(
              Wire.readText(in), Wire.readText(in), Wire.readText(in), in.readInt()));
    }
    FailedAssertion failed =
        new FailedAssertion(message, stack, Value.read(in).get(0), Value.read(in));
    failed.unverified.addAll(Value.read(in));
    return failed;
  }
}
