package dev.nopol.worker.challenge;

import dev.nopol.worker.JdkClasses;
import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the steps of a script by reflection. */
final class ScriptRunner {
  private static final List<Class<?>> PRIMITIVES =
      MethodType.fromMethodDescriptorString("(ZCBSIJFD)V", null).parameterList();

  private final ClassLoader loader;
  private final Map<String, AccessibleObject> members = new HashMap<>();

  ScriptRunner(ClassLoader loader) {
    this.loader = loader;
  }

  Reaction run(List<Step> script) {
    List<@Nullable Object> results = new ArrayList<>();
    @Nullable Object[] arguments = new Object[0];
    try {
      for (Step step : script) {
        arguments = new Object[step.arguments.size()];
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] = make(step.arguments.get(i), results);
        }
        results.add(take(step, arguments));
      }
    } catch (InvocationTargetException e) {
      return threw(e.getCause() == null ? e : e.getCause());
    } catch (ReflectiveOperationException | RuntimeException | LinkageError doesNotFit) {
      return new Reaction(Reaction.Kind.NOT_RUN);
    }
    int last = script.size() - 1;
    Reaction reaction = Snapshot.of(script.get(last), arguments, results.get(last));
    showEffect(reaction, script.get(last), results);
    return reaction;
  }

  /** An effect shows in what was written to, or else in the receiver or an argument. */
  private static void showEffect(Reaction reaction, Step last, List<@Nullable Object> results) {
    List<Integer> candidates = new ArrayList<>();
    for (int i = 0; i < results.size() - 1; i++) {
      Object made = results.get(i);
      if (made instanceof Appendable || made instanceof ByteArrayOutputStream) {
        candidates.add(i);
      }
    }
    if (reaction.stateDigest != 0) {
      last.arguments.stream()
          .filter(argument -> argument.kind == Argument.Kind.RESULT)
          .forEach(argument -> candidates.add(argument.step()));
    }
    for (int i = 0; i < candidates.size() && reaction.stateText.isEmpty(); i++) {
      Object made = results.get(candidates.get(i));
      reaction.stateStep = candidates.get(i);
      reaction.stateText = made == null ? "" : Snapshot.shown(made);
    }
  }

  private static Reaction threw(Throwable thrown) {
    Reaction reaction = new Reaction(Reaction.Kind.THREW);
    reaction.text = thrown.getClass().getName();
    reaction.digest = reaction.text.hashCode();
    Arrays.stream(thrown.getStackTrace())
        .filter(frame -> !JdkClasses.include(frame.getClassName()))
        .limit(ChallengeLimits.FRAMES_KEPT)
        .forEach(reaction.frames::add);
    return reaction;
  }

  private @Nullable Object take(Step step, @Nullable Object[] arguments)
      throws ReflectiveOperationException {
    AccessibleObject member = members.get(step.member());
    if (member == null) {
      member = opened(find(step));
      members.put(step.member(), member);
    }
    switch (step.kind) {
      case NEW:
        return ((Constructor<?>) member).newInstance(arguments);
      case GET:
        return ((Field) member).get(arguments[0]);
      case PUT:
        ((Field) member).set(arguments[0], arguments[1]);
        return null;
      case INSTANCE:
        return ((Method) member)
            .invoke(arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length));
      default:
        return ((Method) member).invoke(null, arguments);
    }
  }

  private AccessibleObject find(Step step) throws ReflectiveOperationException {
    Class<?> owner = load(step.owner);
    if (step.kind == Step.Kind.GET || step.kind == Step.Kind.PUT) {
      return field(owner, step.name);
    }
    Class<?>[] parameters =
        MethodType.fromMethodDescriptorString(step.descriptor, loader).parameterArray();
    if (step.kind == Step.Kind.NEW) {
      return owner.getDeclaredConstructor(parameters);
    }
    try {
      return owner.getMethod(step.name, parameters);
    } catch (NoSuchMethodException notPublic) {
      for (Class<?> at = owner; at != null; at = at.getSuperclass()) {
        for (Method method : at.getDeclaredMethods()) {
          if (method.getName().equals(step.name)
              && Arrays.equals(method.getParameterTypes(), parameters)) {
            return method;
          }
        }
      }
      return Object.class.getMethod(step.name, parameters);
    }
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    for (Class<?> at = owner; at != null; at = at.getSuperclass()) {
      for (Field field : at.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          return field;
        }
      }
    }
    return owner.getField(name);
  }

  private static <T extends AccessibleObject> T opened(T member) {
    try {
      member.setAccessible(true);
    } catch (RuntimeException inClosedModule) {
      // Public members work all the same.
    }
    return member;
  }

  private @Nullable Object make(Argument argument, List<@Nullable Object> results)
      throws ReflectiveOperationException {
    switch (argument.kind) {
      case PRIMITIVE:
        return primitive(argument.type, argument.text);
      case STRING:
        // As a literal would be, which matters to code that compares by identity.
        return argument.text.intern();
      case CLASS:
        return load(argument.type);
      case CONSTANT:
        return opened(field(load(argument.type), argument.text)).get(null);
      case RESULT:
        return results.get(argument.step());
      case ARRAY:
        Object array =
            Array.newInstance(load(argument.type).getComponentType(), argument.elements.size());
        for (int i = 0; i < argument.elements.size(); i++) {
          Array.set(array, i, make(argument.elements.get(i), results));
        }
        return array;
      default:
        return null;
    }
  }

  private static Object primitive(String type, String text) {
    switch (type) {
      case "boolean":
        return Boolean.valueOf(text);
      case "char":
        return text.charAt(0);
      case "byte":
        return Byte.valueOf(text);
      case "short":
        return Short.valueOf(text);
      case "int":
        return Integer.valueOf(text);
      case "long":
        return Long.valueOf(text);
      case "float":
        return Float.valueOf(text);
      default:
        return Double.valueOf(text);
    }
  }

  private Class<?> load(String name) throws ClassNotFoundException {
    for (Class<?> primitive : PRIMITIVES) {
      if (primitive.getName().equals(name)) {
        return primitive;
      }
    }
    return Class.forName(name, false, loader);
  }
}
