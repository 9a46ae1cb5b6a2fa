package dev.nopol.worker.challenge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What one version of the code made of a script. */
public final class Reaction {
  /** How the script ended. */
  public enum Kind {
    RETURNED,
    THREW,
    HUNG,
    /** It reached for a file, the network or the exit, or it waited for something. */
    STOPPED,
    NOT_RUN
  }

  /** Goes before the class of a result that has no text of its own. */
  public static final String SOME_OBJECT = "some ";

  public Kind kind;

  /** The result as a person would write it, or the name of what was thrown; empty for void. */
  public String text = "";

  /** Equal for equal results, however long their text. */
  public long digest;

  /** Stands for the receiver and arguments afterwards, where the call is made for its effect. */
  public long stateDigest;

  /** The step whose object shows that effect best, or -1, and how the object reads. */
  public int stateStep = -1;

  public String stateText = "";

  /** The innermost frames of what was thrown, outside the JDK. */
  public List<StackTraceElement> frames = new ArrayList<>();

  public long steps;

  /** Whether a patched line ran. */
  public boolean reached;

  public Reaction(Kind kind) {
    this.kind = kind;
  }

  /** Whether a caller could not tell the two apart. */
  public boolean isLike(Reaction other) {
    return kind == other.kind && digest == other.digest && stateDigest == other.stateDigest;
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(kind.name());
    out.writeUTF(text);
    out.writeLong(digest);
    out.writeLong(stateDigest);
    out.writeInt(stateStep);
    out.writeUTF(stateText);
    ListCodec.writeAll(
        out,
        frames,
        (frame, to) -> {
          to.writeUTF(frame.getClassName());
          to.writeUTF(frame.getMethodName());
          to.writeInt(frame.getLineNumber());
        });
    out.writeLong(steps);
    out.writeBoolean(reached);
  }

  static Reaction read(DataInput in) throws IOException {
    Reaction reaction = new Reaction(ListCodec.readOneOf(in, Kind.values()));
    reaction.text = in.readUTF();
    reaction.digest = in.readLong();
    reaction.stateDigest = in.readLong();
    reaction.stateStep = in.readInt();
    reaction.stateText = in.readUTF();
    reaction.frames =
        ListCodec.readAll(
            in, from -> new StackTraceElement(from.readUTF(), from.readUTF(), "", from.readInt()));
    reaction.steps = in.readLong();
    reaction.reached = in.readBoolean();
    return reaction;
  }

  @Override
  public String toString() {
    return kind + " " + text + " " + stateText + (reached ? "" : " (elsewhere)");
  }
}
