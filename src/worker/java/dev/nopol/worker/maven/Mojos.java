package dev.nopol.worker.maven;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.maven.toolchain.Toolchain;
import org.jspecify.annotations.Nullable;

/**
 * Reads and sets the parameters of a configured plugin goal. Asking the goal itself gives exactly
 * what it would use, and what a version lacks is simply absent.
 */
final class Mojos {
  private Mojos() {}

  static Optional<Object> get(Object mojo, String parameter) {
    try {
      Optional<Field> field = field(mojo, parameter);
      return field.isPresent() ? Optional.ofNullable(field.get().get(mojo)) : Optional.empty();
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  static void set(Object mojo, String parameter, @Nullable Object value) {
    try {
      Optional<Field> field = field(mojo, parameter);
      if (field.isPresent()) {
        field.get().set(mojo, value);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Empty if absent. */
  static String text(Object mojo, String parameter) {
    return get(mojo, parameter).map(Object::toString).orElse("").trim();
  }

  static boolean flag(Object mojo, String parameter) {
    return Boolean.parseBoolean(text(mojo, parameter));
  }

  static List<String> list(Object mojo, String parameter) {
    return strings(get(mojo, parameter));
  }

  static Map<String, String> map(Object mojo, String parameter) {
    Map<String, String> entries = new LinkedHashMap<>();
    get(mojo, parameter)
        .ifPresent(
            map ->
                ((Map<?, ?>) map)
                    .forEach(
                        (key, value) -> entries.put(key.toString(), Objects.toString(value, ""))));
    return entries;
  }

  /** The items of an array or a collection. */
  static List<String> strings(Optional<Object> items) {
    Collection<?> all =
        items
            .map(
                each ->
                    each instanceof Object[]
                        ? Arrays.asList((Object[]) each)
                        : (Collection<?>) each)
            .orElse(Collections.emptyList());
    return all.stream().filter(Objects::nonNull).map(Object::toString).collect(Collectors.toList());
  }

  /** Calls the first of the named methods that this version has, without arguments. */
  static Optional<Object> call(Object target, String... names) {
    for (String name : names) {
      for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
        for (Method method : type.getDeclaredMethods()) {
          if (method.getName().equals(name)
              && method.getParameterCount() == (method.isVarArgs() ? 1 : 0)) {
            return invoke(target, method);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The JDK of a goal: that of its {@code executable}, of its toolchain, or Maven's own. */
  static String javaHome(Object mojo, String executable) {
    String tool =
        new File(executable).isAbsolute()
            ? executable
            : call(mojo, "getToolchain")
                .map(toolchain -> ((Toolchain) toolchain).findTool("java"))
                .orElse("");
    try {
      return tool.isEmpty()
          ? System.getProperty("java.home")
          : new File(new File(tool).getCanonicalFile(), "../..").toPath().normalize().toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Object> invoke(Object target, Method method) {
    Object[] emptyVarargs =
        Arrays.stream(method.getParameterTypes())
            .map(type -> java.lang.reflect.Array.newInstance(type.getComponentType(), 0))
            .toArray();
    try {
      method.setAccessible(true);
      return Optional.ofNullable(method.invoke(target, emptyVarargs));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(String.valueOf(e.getCause()), e);
    }
  }

  private static Optional<Field> field(Object mojo, String name) {
    for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          field.setAccessible(true);
          return Optional.of(field);
        }
      }
    }
    return Optional.empty();
  }
}
