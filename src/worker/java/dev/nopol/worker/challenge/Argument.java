package dev.nopol.worker.challenge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a call is given, in a form that another JVM can make again. */
public final class Argument {
  /** How the argument is made. */
  public enum Kind {
    NULL,
    /** Boxed or not. The type is the primitive's name, and the text its value. */
    PRIMITIVE,
    STRING,
    /** The type is the class. */
    CLASS,
    /** A static field or enum constant: the type declares it, and the text names it. */
    CONSTANT,
    /** The type is that of the array, as {@link Class#getName} gives it. */
    ARRAY,
    /** What an earlier step returned; the text is that step's number. */
    RESULT,
    /** An object that came from elsewhere, such as a mock. The type is its class. */
    UNKNOWN
  }

  public static final Argument NULL = of(Kind.NULL, "", "");

  public final Kind kind;
  public final String type;
  public final String text;
  public final List<Argument> elements;

  private Argument(Kind kind, String type, String text, List<Argument> elements) {
    this.kind = kind;
    this.type = type;
    this.text = text;
    this.elements = Collections.unmodifiableList(new ArrayList<>(elements));
  }

  public static Argument of(Kind kind, String type, String text) {
    return new Argument(kind, type, text, Collections.emptyList());
  }

  public static Argument primitive(String type, Object value) {
    return of(Kind.PRIMITIVE, type, value.toString());
  }

  public static Argument string(String text) {
    return of(Kind.STRING, "", text);
  }

  public static Argument array(String type, List<Argument> elements) {
    return new Argument(Kind.ARRAY, type, "", elements);
  }

  public static Argument result(int step) {
    return of(Kind.RESULT, "", Integer.toString(step));
  }

  /** The step that made a {@link Kind#RESULT}. */
  public int step() {
    return Integer.parseInt(text);
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(kind.name());
    out.writeUTF(type);
    out.writeUTF(text);
    ListCodec.writeAll(out, elements, Argument::write);
  }

  static Argument read(DataInput in) throws IOException {
    return new Argument(
        ListCodec.readOneOf(in, Kind.values()),
        in.readUTF(),
        in.readUTF(),
        ListCodec.readAll(in, Argument::read));
  }

  @Override
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof Argument)) {
      return false;
    }
    Argument other = (Argument) object;
    return kind == other.kind
        && type.equals(other.type)
        && text.equals(other.text)
        && elements.equals(other.elements);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind.name(), type, text, elements);
  }

  @Override
  public String toString() {
    return kind + " " + type + " " + (kind == Kind.ARRAY ? elements : text);
  }
}
