package dev.nopol.worker.probe;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One step of an expression as it travels to the child JVM; operands are earlier nodes. */
public final class Node {
  /** What a node does, and what its words hold. */
  public enum Kind {
    LITERAL,
    /** The captured variable whose position is the value. */
    SLOT,
    /** The part of the source, numbered by the value, that the probe evaluates on request. */
    OPAQUE,
    /** Words: owner, name. The operand, if any, is the target. */
    FIELD,
    /** Words: owner, name, parameter types. An extra first operand is the target. */
    CALL,
    /** A call that only the decision may make. */
    EFFECT,
    ELEMENT,
    LENGTH,
    /** Words: the type. */
    INSTANCE_OF,
    /** Words: the type, and its descriptor letter. */
    CAST,
    /** Words: the symbol, and the descriptor letter of the type it works in. */
    OPERATOR
  }

  final Kind kind;
  final List<String> words;
  final int[] operands;
  final @Nullable Object value;

  public Node(Kind kind, List<String> words, int[] operands, @Nullable Object value) {
    this.kind = kind;
    this.words = words;
    this.operands = operands;
    this.value = value;
  }

  int number() {
    return (Integer) Objects.requireNonNull(value);
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(kind.name());
    out.writeByte(words.size());
    for (String word : words) {
      out.writeUTF(word);
    }
    ValueCodec.writeInts(out, operands);
    ValueCodec.writeCell(out, value);
  }

  static Node read(DataInput in) throws IOException {
    Kind kind = Kind.valueOf(in.readUTF());
    List<String> words = new ArrayList<>();
    for (int left = in.readUnsignedByte(); left > 0; left--) {
      words.add(in.readUTF());
    }
    int[] operands = ValueCodec.readInts(in);
    Object value = ValueCodec.readCell(in);
    // A literal in source is interned, and == can tell.
    return new Node(
        kind, words, operands, value instanceof String ? ((String) value).intern() : value);
  }
}
