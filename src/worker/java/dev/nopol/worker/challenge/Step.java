package dev.nopol.worker.challenge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One thing that test code does with the project or the JDK. A list of steps is a script. */
public final class Step {
  /** What the step does. */
  public enum Kind {
    NEW,
    STATIC,
    INSTANCE,
    /** Reads a field; the descriptor is that of a getter. */
    GET,
    /** Writes a field; the descriptor is that of a setter. */
    PUT,
    /** Makes a lambda of the test, through a static method that was added for it. */
    LAMBDA
  }

  public final Kind kind;

  /** A binary name. */
  public final String owner;

  public final String name;
  public final String descriptor;

  /** The receiver, if there is one, comes first. */
  public final List<Argument> arguments;

  public Step(Kind kind, String owner, String name, String descriptor, List<Argument> arguments) {
    this.kind = kind;
    this.owner = owner;
    this.name = name;
    this.descriptor = descriptor;
    this.arguments = Collections.unmodifiableList(new ArrayList<>(arguments));
  }

  public Step with(List<Argument> others) {
    return new Step(kind, owner, name, descriptor, others);
  }

  public boolean hasReceiver() {
    return kind == Kind.INSTANCE || kind == Kind.GET || kind == Kind.PUT;
  }

  public boolean isVoid() {
    return kind != Kind.NEW && descriptor.endsWith(")V");
  }

  /** The member that is used, whatever the arguments. */
  public String member() {
    return owner + "." + name + descriptor;
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(kind.name());
    out.writeUTF(owner);
    out.writeUTF(name);
    out.writeUTF(descriptor);
    ListCodec.writeAll(out, arguments, Argument::write);
  }

  static Step read(DataInput in) throws IOException {
    return new Step(
        ListCodec.readOneOf(in, Kind.values()),
        in.readUTF(),
        in.readUTF(),
        in.readUTF(),
        ListCodec.readAll(in, Argument::read));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Step
        && member().equals(((Step) other).member())
        && arguments.equals(((Step) other).arguments);
  }

  @Override
  public int hashCode() {
    return Objects.hash(owner, name, descriptor, arguments);
  }

  @Override
  public String toString() {
    return owner + "." + name + arguments;
  }
}
