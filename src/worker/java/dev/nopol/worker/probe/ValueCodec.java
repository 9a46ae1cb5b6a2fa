package dev.nopol.worker.probe;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The binary form of the values in plans and recordings. */
public final class ValueCodec {
  private ValueCodec() {}

  /** A cell without a value. */
  public enum Gap {
    THROWN,
    UNKNOWN
  }

  /** Stands for an object that stays in the child JVM. */
  public static final class Description {
    public final String text;

    Description(String text) {
      this.text = text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Description && ((Description) other).text.equals(text);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  static void writeInts(DataOutput out, int[] values) throws IOException {
    out.writeInt(values.length);
    for (int value : values) {
      out.writeInt(value);
    }
  }

  static int[] readInts(DataInput in) throws IOException {
    int[] values = new int[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readInt();
    }
    return values;
  }

  static void writeCell(DataOutput out, @Nullable Object cell) throws IOException {
    if (cell == null) {
      out.writeByte('N');
    } else if (cell instanceof Boolean) {
      out.writeByte((Boolean) cell ? 't' : 'f');
    } else if (cell instanceof Gap) {
      out.writeByte(cell == Gap.THROWN ? '!' : '?');
    } else if (cell instanceof Character) {
      out.writeByte('C');
      out.writeChar((Character) cell);
    } else if (cell instanceof Long) {
      out.writeByte('J');
      out.writeLong((Long) cell);
    } else if (cell instanceof Double || cell instanceof Float) {
      out.writeByte(cell instanceof Double ? 'D' : 'F');
      out.writeDouble(((Number) cell).doubleValue());
    } else if (cell instanceof Number) {
      out.writeByte(cell instanceof Integer ? 'I' : cell instanceof Short ? 'S' : 'B');
      out.writeInt(((Number) cell).intValue());
    } else {
      out.writeByte(cell instanceof String ? 's' : 'L');
      out.writeUTF(cell instanceof String ? (String) cell : ((Description) cell).text);
    }
  }

  static @Nullable Object readCell(DataInput in) throws IOException {
    int tag = in.readByte();
    switch (tag) {
      case 'N':
        return null;
      case 't':
      case 'f':
        return tag == 't';
      case '!':
        return Gap.THROWN;
      case '?':
        return Gap.UNKNOWN;
      case 'C':
        return in.readChar();
      case 'J':
        return in.readLong();
      case 'D':
      case 'F':
        return Operators.convert((char) tag, in.readDouble());
      case 'I':
      case 'S':
      case 'B':
        return Operators.convert((char) tag, in.readInt());
      case 's':
        return in.readUTF();
      case 'L':
        return new Description(in.readUTF());
      default:
        throw new IOException("unknown cell tag " + tag);
    }
  }
}
