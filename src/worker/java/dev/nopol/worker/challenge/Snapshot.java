package dev.nopol.worker.challenge;

import dev.nopol.worker.JdkClasses;
import java.io.StringWriter;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Boils a result down to a number that is the same in another JVM, and to a short text. */
final class Snapshot {
  private static final Pattern IDENTITY =
      Pattern.compile("(?<=\\w)@[0-9a-f]{5,8}\\b|\\$\\$Lambda[$/\\w]*");

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<List<Field>>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return readableFields(type);
        }
      };

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private Snapshot() {}

  /** The reaction of a step that returned. */
  static Reaction of(Step step, @Nullable Object[] arguments, @Nullable Object result) {
    Reaction reaction = new Reaction(Reaction.Kind.RETURNED);
    if (!step.isVoid()) {
      String text = text(result, 0);
      reaction.text = shortened(text);
      // The text may tell of what lies deeper than the walk goes.
      boolean inOrder = !(result instanceof Set || result instanceof Map);
      reaction.digest = new Snapshot().digest(result, 0) + (inOrder ? text.hashCode() : 0);
    }
    if (step.isVoid() || step.descriptor.endsWith(")Z")) {
      reaction.stateDigest = new Snapshot().digest(arguments, 0);
    }
    return reaction;
  }

  static boolean isValue(Object object) {
    return object instanceof String
        || object instanceof Enum
        || object instanceof Class
        || object instanceof Boolean
        || object instanceof Character
        || (object instanceof Number && object.getClass().getName().startsWith("java.lang."));
  }

  /** How the object reads; empty if it has no text of its own. */
  static String shown(Object object) {
    return object.getClass().isArray() || isJdkWriter(object) || !ownText(object).isEmpty()
        ? shortened(text(object, 0))
        : "";
  }

  private long digest(@Nullable Object value, int depth) {
    if (value == null) {
      return 0;
    } else if (isValue(value)) {
      return text(value, 0).hashCode();
    } else if (depth > ChallengeLimits.DEPTH_COMPARED
        || seen.size() > ChallengeLimits.OBJECTS_COMPARED
        || !seen.add(value)) {
      return 1;
    }
    List<@Nullable Object> parts = elements(value);
    long digest = 2;
    if (parts == null && isJdk(value.getClass())) {
      return ownText(value).hashCode();
    }
    boolean inOrder = !(value instanceof Set || value instanceof Map);
    for (Object part : parts == null ? fields(value) : parts) {
      long next = digest(part, depth + 1);
      digest = inOrder ? 1_000_003 * digest + next : digest + next * (next + 31);
    }
    return digest;
  }

  /** What a container holds; null for any other object, and for one that cannot be read. */
  private static @Nullable List<@Nullable Object> elements(Object value) {
    List<@Nullable Object> elements = new ArrayList<>();
    try {
      if (value.getClass().isArray()) {
        int length = Math.min(Array.getLength(value), ChallengeLimits.STRING_LENGTH);
        for (int i = 0; i < length; i++) {
          elements.add(Array.get(value, i));
        }
      } else if (value instanceof Collection || value instanceof Map) {
        for (Object element :
            value instanceof Map ? ((Map<?, ?>) value).entrySet() : (Collection<?>) value) {
          if (elements.size() == ChallengeLimits.STRING_LENGTH) {
            break;
          }
          elements.add(value instanceof Map ? pair((Map.Entry<?, ?>) element) : element);
        }
      } else if (value instanceof Optional) {
        elements.add(((Optional<?>) value).orElse(null));
      } else {
        return null;
      }
      return elements;
    } catch (RuntimeException broken) {
      return null;
    }
  }

  private static Object[] pair(Map.Entry<?, ?> entry) {
    return new Object[] {entry.getKey(), entry.getValue()};
  }

  private static List<@Nullable Object> fields(Object value) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Field field : FIELDS.get(value.getClass())) {
      try {
        values.add(field.get(value));
      } catch (IllegalAccessException closed) {
        // Then it is not compared.
      }
    }
    return values;
  }

  private static List<Field> readableFields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    try {
      for (Class<?> at = type; at != null && !isJdk(at); at = at.getSuperclass()) {
        Field[] declared = at.getDeclaredFields();
        Arrays.sort(declared, Comparator.comparing(Field::getName));
        for (Field field : declared) {
          if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
            field.setAccessible(true);
            fields.add(field);
          }
        }
      }
    } catch (RuntimeException | LinkageError closed) {
      // The fields so far will do.
    }
    return fields;
  }

  private static String text(@Nullable Object value, int depth) {
    if (value == null) {
      return "null";
    } else if (value instanceof String) {
      return quoted(IDENTITY.matcher((String) value).replaceAll(""));
    } else if (value instanceof Character) {
      return "'" + value + "'";
    } else if (value instanceof Enum) {
      return ((Enum<?>) value).name();
    }
    List<@Nullable Object> elements =
        depth < 2 && (value.getClass().isArray() || value instanceof List) ? elements(value) : null;
    if (elements != null) {
      StringJoiner joined = new StringJoiner(", ", "[", "]");
      elements.stream()
          .limit(ChallengeLimits.TEXT_SHOWN)
          .forEach(element -> joined.add(text(element, depth + 1)));
      return joined.toString();
    }
    String own = ownText(value);
    if (isJdkWriter(value)) {
      return quoted(own);
    }
    String name = IDENTITY.matcher(value.getClass().getName()).replaceAll("");
    return own.isEmpty() ? Reaction.SOME_OBJECT + name.substring(name.lastIndexOf('.') + 1) : own;
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static boolean isJdkWriter(Object value) {
    return value instanceof StringWriter
        || value instanceof StringBuilder
        || value instanceof StringBuffer;
  }

  private static String ownText(Object value) {
    try {
      String text = IDENTITY.matcher(String.valueOf(value.toString())).replaceAll("");
      return value.getClass().getName().startsWith(text) && text.contains(".") ? "" : text;
    } catch (RuntimeException | StackOverflowError | AssertionError broken) {
      return "";
    }
  }

  private static String shortened(String text) {
    return text.length() <= ChallengeLimits.TEXT_SHOWN
        ? text
        : text.substring(0, ChallengeLimits.TEXT_SHOWN) + "...";
  }

  private static boolean isJdk(Class<?> type) {
    return JdkClasses.include(type.getName());
  }
}
