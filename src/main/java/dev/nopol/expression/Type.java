package dev.nopol.expression;

import java.util.List;
import java.util.Map;

/** A Java type without generics, by its binary name: {@code int}, {@code a.B$C}, {@code int[]}. */
public record Type(String name) {
  public static final Type BOOLEAN = new Type("boolean");
  public static final Type BYTE = new Type("byte");
  public static final Type SHORT = new Type("short");
  public static final Type CHAR = new Type("char");
  public static final Type INT = new Type("int");
  public static final Type LONG = new Type("long");
  public static final Type FLOAT = new Type("float");
  public static final Type DOUBLE = new Type("double");
  public static final Type VOID = new Type("void");
  public static final Type STRING = new Type("java.lang.String");
  public static final Type OBJECT = new Type("java.lang.Object");
  public static final Type NULL = new Type("<null>");

  private static final Map<String, Type> BOXES =
      Map.of(
          "java.lang.Boolean", BOOLEAN,
          "java.lang.Byte", BYTE,
          "java.lang.Short", SHORT,
          "java.lang.Character", CHAR,
          "java.lang.Integer", INT,
          "java.lang.Long", LONG,
          "java.lang.Float", FLOAT,
          "java.lang.Double", DOUBLE);

  /** The primitive type of a box, and any other type as it is. */
  public Type unboxed() {
    return BOXES.getOrDefault(name, this);
  }

  /** The box of a primitive type, and any other type as it is. */
  public Type boxed() {
    return BOXES.entrySet().stream()
        .filter(box -> box.getValue().equals(this))
        .map(box -> new Type(box.getKey()))
        .findFirst()
        .orElse(this);
  }

  public boolean isPrimitive() {
    return switch (name) {
      case "boolean", "byte", "short", "char", "int", "long", "float", "double" -> true;
      default -> false;
    };
  }

  /** The letter of a primitive in JVM descriptors; L for every reference, boxes and arrays too. */
  public char descriptorLetter() {
    return switch (name) {
      case "boolean" -> 'Z';
      case "byte" -> 'B';
      case "short" -> 'S';
      case "char" -> 'C';
      case "int" -> 'I';
      case "long" -> 'J';
      case "float" -> 'F';
      case "double" -> 'D';
      case "void" -> 'V';
      default -> 'L';
    };
  }

  /** True for {@code boolean} and its box. */
  public boolean isBoolean() {
    return unboxed().equals(BOOLEAN);
  }

  /** True for {@code float}, {@code double} and their boxes. */
  public boolean isFloating() {
    return unboxed().equals(DOUBLE) || unboxed().equals(FLOAT);
  }

  /** True for every numeric primitive, {@code char} included, and their boxes. */
  public boolean isNumeric() {
    return unboxed().isPrimitive() && !isBoolean();
  }

  public boolean isIntegral() {
    return isNumeric() && !isFloating();
  }

  public boolean isArray() {
    return name.endsWith("[]");
  }

  public Type component() {
    return new Type(name.substring(0, name.length() - 2));
  }

  /** Java's binary numeric promotion. */
  public Type promotedWith(Type other) {
    for (Type wide : List.of(DOUBLE, FLOAT, LONG)) {
      if (unboxed().equals(wide) || other.unboxed().equals(wide)) {
        return wide;
      }
    }
    return INT;
  }
}
