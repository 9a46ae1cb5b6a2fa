package dev.nopol.worker.assertion;

import dev.nopol.worker.JdkClasses;
import dev.nopol.worker.assertion.Value.Kind;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies a live object into a {@link Value} of bounded size. */
final class ValueReader {
  private static final int MOST_CHARS = 2_000_000;
  private static final int MOST_VALUES = 20_000;
  private static final int DEEPEST = 6;
  private static final int DEEPEST_OBJECT = 3;
  private static final Value UNKNOWN = Value.of(Kind.UNKNOWN, "", "?");

  private int charsLeft = MOST_CHARS;
  private int valuesLeft = MOST_VALUES;

  private ValueReader() {}

  static Value read(@Nullable Object object) {
    return new ValueReader().read(object, 0);
  }

  /** The object under test that an assertion of AssertJ or Truth holds. */
  static Value subjectOf(@Nullable Object assertion) {
    for (Field field : fields(assertion)) {
      if (field.getName().equals("actual")) {
        return new ValueReader().read(field, assertion, 0);
      }
    }
    return UNKNOWN;
  }

  private Value read(@Nullable Object object, int depth) {
    try {
      return object == null
          ? Value.NULL
          : depth > DEEPEST || --valuesLeft < 0 ? UNKNOWN : readPresent(object, depth);
    } catch (RuntimeException | StackOverflowError | AssertionError unreadable) {
      return UNKNOWN;
    }
  }

  private Value readPresent(Object object, int depth) {
    String type = object.getClass().getName();
    if (object instanceof String) {
      return plain(Kind.TEXT, type, (String) object);
    } else if (object instanceof Character || object instanceof Boolean) {
      return plain(object instanceof Boolean ? Kind.BOOLEAN : Kind.CHAR, type, object.toString());
    } else if (object instanceof Number && type.startsWith("java.lang.")) {
      return plain(Kind.NUMBER, type, object.toString());
    } else if (object instanceof Enum) {
      Enum<?> constant = (Enum<?>) object;
      return plain(Kind.ENUM, constant.getDeclaringClass().getName(), constant.name());
    } else if (object instanceof Class) {
      return plain(Kind.CLASS, type, ((Class<?>) object).getName());
    } else if (object instanceof Throwable) {
      return thrown((Throwable) object);
    } else if (object instanceof Optional) {
      Optional<?> optional = (Optional<?>) object;
      return items(
          Kind.LIST,
          type,
          optional.isPresent() ? Collections.singleton(optional.get()) : Collections.emptyList(),
          depth);
    } else if (object instanceof Collection) {
      return items(
          object instanceof Set ? Kind.SET : Kind.LIST, type, (Collection<?>) object, depth);
    } else if (object instanceof Map) {
      return items(Kind.MAP, type, ((Map<?, ?>) object).entrySet(), depth);
    } else if (object instanceof Map.Entry) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) object;
      return items(Kind.LIST, type, Arrays.asList(entry.getKey(), entry.getValue()), depth);
    } else if (object.getClass().isArray()) {
      List<Object> elements = new ArrayList<>();
      for (int i = 0; i < Math.min(Array.getLength(object), MOST_VALUES + 1); i++) {
        elements.add(Array.get(object, i));
      }
      return items(Kind.LIST, type, elements, depth);
    }
    return depth > DEEPEST_OBJECT ? UNKNOWN : object(object, type, depth);
  }

  private Value plain(Kind kind, String type, String text) {
    charsLeft -= text.length();
    return charsLeft < 0 ? UNKNOWN : Value.of(kind, type, text);
  }

  private Value items(Kind kind, String type, Collection<?> elements, int depth) {
    List<Value> items = new ArrayList<>();
    for (Object element : elements) {
      items.add(read(element, depth + 1));
      if (valuesLeft < 0) {
        return UNKNOWN;
      }
    }
    return Value.of(kind, type, items);
  }

  private Value thrown(Throwable thrown) {
    StackTraceElement[] stack = thrown.getStackTrace();
    return new Value(
        Kind.OBJECT,
        thrown.getClass().getName(),
        thrown.toString(),
        Arrays.asList(
            read(thrown.getMessage(), 0),
            Value.text(stack.length == 0 ? "" : stack[0].getClassName())),
        Arrays.asList(Value.MESSAGE, Value.THROWER));
  }

  private Value object(Object object, String type, int depth) {
    List<Value> items = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Field field : fields(object)) {
      items.add(read(field, object, depth + 1));
      names.add(field.getName());
    }
    String text = charsLeft < 0 ? "" : String.valueOf(object.toString());
    charsLeft -= text.length();
    return new Value(Kind.OBJECT, type, text.startsWith(type + "@") ? "" : text, items, names);
  }

  private Value read(Field field, @Nullable Object owner, int depth) {
    try {
      field.setAccessible(true);
      return read(field.get(owner), depth);
    } catch (IllegalAccessException | RuntimeException closed) {
      return UNKNOWN;
    }
  }

  /** Those of a superclass come first, as they mostly do among a constructor's parameters. */
  private static List<Field> fields(@Nullable Object object) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> type = object == null ? null : object.getClass();
        type != null && !JdkClasses.include(type.getName());
        type = type.getSuperclass()) {
      int at = 0;
      for (Field field : type.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
            && !field.isSynthetic()) {
          fields.add(at++, field);
        }
      }
    }
    return fields;
  }
}
