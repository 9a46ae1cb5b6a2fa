package dev.nopol.worker.challenge;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes down the steps of tests, and which step made each object that they pass on. */
final class CallLog {
  /** How often a patched line has run. Racy, since it matters only that it moves. */
  static int arrivals;

  private final IdentityHashMap<Object, Argument> origins = new IdentityHashMap<>();
  private List<LoggedStep> logged = new ArrayList<>();
  private int nextNumber;
  private int callsThatReached;

  private volatile @Nullable Step open;
  private @Nullable Object[] openArguments = new Object[0];
  private int arrivalsBefore;

  boolean isInStep() {
    return open != null;
  }

  synchronized void begin(String member, @Nullable Object[] arguments) {
    abandon();
    if (logged.size() < ChallengeLimits.LOGGED_STEPS_PER_TEST
        && callsThatReached < ChallengeLimits.CALLS_PER_TEST) {
      List<Argument> described = new ArrayList<>();
      for (Object argument : arguments) {
        described.add(describe(argument, 0));
      }
      String[] parts = member.split(" ", 4);
      open = new Step(Step.Kind.valueOf(parts[0]), parts[1], parts[3], parts[2], described);
      openArguments = arguments;
      arrivalsBefore = arrivals;
    }
  }

  synchronized void end(@Nullable Object result) {
    Step step = open;
    if (step == null) {
      return;
    }
    boolean reached = arrivals != arrivalsBefore;
    // The step stays open meanwhile, since a toString may be the test's own code.
    Reaction reaction =
        reached ? Snapshot.of(step, openArguments, result) : new Reaction(Reaction.Kind.RETURNED);
    boolean isObject = result != null && !Snapshot.isValue(result);
    if (isObject && step.hasReceiver() && result == openArguments[0]) {
      // A builder's next call is then chained to this one, as the test wrote it.
      origins.put(result, Argument.result(nextNumber));
    } else if (isObject) {
      origins.putIfAbsent(result, Argument.result(nextNumber));
    }
    boolean usesObjects =
        step.arguments.stream().anyMatch(argument -> argument.kind == Argument.Kind.RESULT);
    if (reached || isObject || usesObjects || !step.owner.startsWith("java.")) {
      add(step, reaction, reached);
    }
    open = null;
  }

  synchronized void abandon() {
    Step step = open;
    if (step != null) {
      add(step, new Reaction(Reaction.Kind.THREW), arrivals != arrivalsBefore);
      open = null;
    }
  }

  synchronized void name(Object value, String owner, String field) {
    if (!Snapshot.isValue(value)) {
      origins.putIfAbsent(value, Argument.of(Argument.Kind.CONSTANT, owner, field));
    }
  }

  /** The steps since the last call. */
  synchronized List<LoggedStep> drain() {
    abandon();
    List<LoggedStep> steps = logged;
    logged = new ArrayList<>();
    callsThatReached = 0;
    return steps;
  }

  private void add(Step step, Reaction reaction, boolean reached) {
    reaction.reached = reached;
    callsThatReached += reached ? 1 : 0;
    logged.add(new LoggedStep(nextNumber++, step, reaction));
  }

  private Argument describe(@Nullable Object value, int depth) {
    if (value == null) {
      return Argument.NULL;
    }
    Class<?> type = value.getClass();
    Class<?> unboxed = MethodType.methodType(type).unwrap().returnType();
    Argument origin = origins.get(value);
    if (unboxed.isPrimitive()) {
      return Argument.primitive(unboxed.getName(), value);
    } else if (type == String.class && ((String) value).length() <= ChallengeLimits.STRING_LENGTH) {
      return Argument.string((String) value);
    } else if (value instanceof Enum) {
      Enum<?> constant = (Enum<?>) value;
      return Argument.of(
          Argument.Kind.CONSTANT, constant.getDeclaringClass().getName(), constant.name());
    } else if (value instanceof Class) {
      return Argument.of(Argument.Kind.CLASS, ((Class<?>) value).getName(), "");
    } else if (type.isArray()
        && (origin == null || origin.kind == Argument.Kind.CONSTANT)
        && depth < 2
        && Array.getLength(value) <= ChallengeLimits.ARRAY_LENGTH) {
      List<Argument> elements = new ArrayList<>();
      for (int i = 0; i < Array.getLength(value); i++) {
        elements.add(describe(Array.get(value, i), depth + 1));
      }
      return Argument.array(type.getName(), elements);
    }
    return origin != null ? origin : Argument.of(Argument.Kind.UNKNOWN, type.getName(), "");
  }
}
