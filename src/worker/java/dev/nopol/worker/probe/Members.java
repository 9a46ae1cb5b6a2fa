package dev.nopol.worker.probe;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the project's classes, fields and methods by name. */
final class Members {
  private static final Class<?>[] PRIMITIVES = {
    boolean.class,
    byte.class,
    short.class,
    char.class,
    int.class,
    long.class,
    float.class,
    double.class
  };

  static volatile boolean severalLoaders;

  final ClassLoader loader;
  private volatile @Nullable Members latestOther;
  private final Map<String, Class<?>> types = new ConcurrentHashMap<>();
  private final Map<List<String>, Method> methods = new ConcurrentHashMap<>();
  private final Map<List<String>, Field> fields = new ConcurrentHashMap<>();

  Members(ClassLoader loader) {
    this.loader = loader;
  }

  /** The members as the code that called the probe sees them. */
  Members ofProbedCode() {
    ClassLoader callers = severalLoaders ? Stack.INSTANCE.loaderOfProbedCode() : null;
    if (callers == null || callers == loader) {
      return this;
    }
    Members other = latestOther;
    if (other == null || other.loader != callers) {
      other = new Members(callers);
      latestOther = other;
    }
    return other;
  }

  Class<?> type(String name) throws ClassNotFoundException {
    Class<?> type = types.get(name);
    if (type == null) {
      type = load(name);
      types.put(name, type);
    }
    return type;
  }

  private Class<?> load(String name) throws ClassNotFoundException {
    if (name.endsWith("[]")) {
      return Array.newInstance(type(name.substring(0, name.length() - 2)), 0).getClass();
    }
    for (Class<?> primitive : PRIMITIVES) {
      if (primitive.getName().equals(name)) {
        return primitive;
      }
    }
    return Class.forName(name, false, loader);
  }

  /** Takes the owner, the name and the parameter types. */
  Method method(List<String> words) throws ReflectiveOperationException {
    Method method = methods.get(words);
    if (method == null) {
      Class<?>[] parameters = new Class<?>[words.size() - 2];
      for (int i = 0; i < parameters.length; i++) {
        parameters[i] = type(words.get(i + 2));
      }
      try {
        method = open(type(words.get(0)).getDeclaredMethod(words.get(1), parameters));
      } catch (NoSuchMethodException movedUpInThisJdk) {
        method = type(words.get(0)).getMethod(words.get(1), parameters);
      }
      methods.put(words, method);
    }
    return method;
  }

  /** Takes the owner and the name. */
  Field field(List<String> words) throws ReflectiveOperationException {
    Field field = fields.get(words);
    if (field == null) {
      field = open(type(words.get(0)).getDeclaredField(words.get(1)));
      fields.put(words, field);
    }
    return field;
  }

  private static <T extends AccessibleObject> T open(T member) {
    try {
      member.setAccessible(true);
    } catch (RuntimeException closedModule) {
      // A public member works regardless, and any other fails when it is used.
    }
    return member;
  }

  /** Never installed: extending it is Java 8's one way to the classes on the stack. */
  @SuppressWarnings("removal")
  private static final class Stack extends SecurityManager {
    static final Stack INSTANCE = new Stack();

    @Nullable ClassLoader loaderOfProbedCode() {
      for (Class<?> caller : getClassContext()) {
        if (caller.getClassLoader() != Stack.class.getClassLoader()) {
          return caller.getClassLoader();
        }
      }
      return null;
    }
  }
}
