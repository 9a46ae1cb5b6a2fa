package dev.nopol.worker.assertion;

import dev.nopol.worker.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A whole value that an assertion saw, as the controlling JVM gets it. */
public final class Value {
  /** The field of a throwable that holds its message. */
  public static final String MESSAGE = "message";

  /** The field of a throwable that names the class which threw it. */
  public static final String THROWER = "thrower";

  public static final Value NULL = of(Kind.NULL, "", "null");

  /** How a value is written in Java. */
  public enum Kind {
    NULL,
    TEXT,
    CHAR,
    BOOLEAN,
    NUMBER,
    ENUM,
    CLASS,
    /** An array, a collection with an order, or an {@code Optional}. */
    LIST,
    SET,
    /** Its items are lists of a key and a value. */
    MAP,
    /** Its items are its fields. */
    OBJECT,
    /** Too large or too deep to be sent. */
    UNKNOWN
  }

  public final Kind kind;
  public final String type;
  public final String text;
  public final List<Value> items;
  public final List<String> fieldNames;

  Value(Kind kind, String type, String text, List<Value> items, List<String> fieldNames) {
    this.kind = kind;
    this.type = type;
    this.text = text;
    this.items = items;
    this.fieldNames = fieldNames;
  }

  public static Value of(Kind kind, String type, String text) {
    return new Value(kind, type, text, Collections.emptyList(), Collections.emptyList());
  }

  public static Value of(Kind kind, String type, List<Value> items) {
    return new Value(kind, type, "", items, Collections.emptyList());
  }

  public static Value text(String text) {
    return of(Kind.TEXT, String.class.getName(), text);
  }

  public static Value number(int number) {
    return of(Kind.NUMBER, Integer.class.getName(), Integer.toString(number));
  }

  public boolean isCollection() {
    return kind == Kind.LIST || kind == Kind.SET || kind == Kind.MAP;
  }

  public Optional<Value> field(String name) {
    int index = fieldNames.indexOf(name);
    return index < 0 ? Optional.empty() : Optional.of(items.get(index));
  }

  /** Equal for two values that a test would write alike. */
  public String key() {
    if (items.isEmpty()) {
      return kind + (kind == Kind.NUMBER ? type : "") + ":" + text.length() + ":" + text;
    }
    Stream<String> keys = items.stream().map(Value::key);
    return (kind == Kind.SET || kind == Kind.MAP ? keys.sorted() : keys)
        .collect(Collectors.joining(",", kind + "[", "]"));
  }

  /** As a report shows it. */
  @Override
  public String toString() {
    if (kind == Kind.OBJECT && text.isEmpty() && !items.isEmpty()) {
      return type.replaceFirst(".*[.$]", "") + items;
    }
    return isCollection() ? items.toString() : text;
  }

  void write(DataOutput out) throws IOException {
    Wire.writeText(out, kind.name());
    Wire.writeText(out, type);
    // UTF-8 would lose half of a surrogate pair, which a test may well expect.
    out.writeInt(text.length());
    out.writeChars(text);
    write(out, items);
    Wire.writeTexts(out, fieldNames);
  }

  static void write(DataOutput out, List<Value> values) throws IOException {
    for (Value value : values) {
      out.writeBoolean(true);
      value.write(out);
    }
    out.writeBoolean(false);
  }

  static List<Value> read(DataInput in) throws IOException {
    List<Value> values = new ArrayList<>();
    while (in.readBoolean()) {
      Kind kind = Kind.valueOf(Wire.readText(in));
      String type = Wire.readText(in);
      StringBuilder text = new StringBuilder();
      for (int left = in.readInt(); left > 0; left--) {
        text.append(in.readChar());
      }
      values.add(new Value(kind, type, text.toString(), read(in), Wire.readTexts(in)));
    }
    return values;
  }
}
