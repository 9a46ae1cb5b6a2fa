package dev.nopol.worker.effects;

import dev.nopol.worker.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Something that a test JVM does outside the scratch copy. */
public final class Effect {
  /** Separates the words of a command, and its working directory, which comes last. */
  public static final String BETWEEN_WORDS = "\0";

  /** What is done to the target. */
  public enum Kind {
    CREATE("create"),
    APPEND("append to"),
    WRITE("overwrite"),
    ATTRIBUTES("change the attributes of"),
    DELETE("delete or move"),
    CONNECT("connect to"),
    START("start"),
    KILL("kill");

    private final String verb;

    Kind(String verb) {
      this.verb = verb;
    }
  }

  public final Kind kind;

  /** A path without links, {@code host:port}, a whole command or a process. */
  public final String target;

  public Effect(Kind kind, String target) {
    this.kind = kind;
    this.target = target;
  }

  /** The text that permits are matched against. It may hold secrets. */
  public String key() {
    return kind.name() + " " + target;
  }

  /** Why a test that was refused this is red. */
  public String refusal() {
    return "tried to " + this + ", which the tests do not do on the unchanged code";
  }

  public void write(DataOutput out) throws IOException {
    Wire.writeText(out, kind.name());
    Wire.writeText(out, target);
  }

  public static Effect read(DataInput in) throws IOException {
    return new Effect(Kind.valueOf(Wire.readText(in)), Wire.readText(in));
  }

  /** For people, such as "start git". Arguments may be secrets, and are left out. */
  @Override
  public String toString() {
    if (kind != Kind.START) {
      return kind.verb + " " + target;
    }
    String program = target.split(BETWEEN_WORDS, 2)[0];
    // A whole command line may have been passed as the program by mistake.
    return kind.verb + " " + (new File(program).isFile() ? program : program.split("\\s", 2)[0]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Effect && key().equals(((Effect) other).key());
  }

  @Override
  public int hashCode() {
    return key().hashCode();
  }
}
