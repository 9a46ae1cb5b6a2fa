package dev.nopol.worker.effects;

import dev.nopol.worker.effects.Effect.Kind;
import dev.nopol.worker.meter.Meter;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the JDK calls before it starts or ends a process. */
public final class ProcessEffects {
  private static final String HANDLE = "java.lang.ProcessHandle";

  private ProcessEffects() {}

  /** The arguments and the directory count, as {@code --dry-run} is all that some runs lack. */
  public static void starting(String[] command, @Nullable String directory) {
    if (EffectGuard.isOn()) {
      Meter.usedFiles = true;
      String words =
          String.join(Effect.BETWEEN_WORDS, command)
              + Effect.BETWEEN_WORDS
              + RealPaths.content(RealPaths.parse(directory == null ? "." : directory));
      EffectGuard.check(new Effect(Kind.START, FileEffects.withoutWritableFolders(words)), false);
    }
  }

  /** Takes a {@code ProcessHandle}, which Java 8 lacks and so is reached by reflection. */
  public static void killing(Object process) {
    if (!EffectGuard.isOn()) {
      return;
    }
    try {
      Object self = Class.forName(HANDLE).getMethod("current").invoke(null);
      if (ask(process, "isAlive").equals(true) && !descendsFrom(process, self)) {
        EffectGuard.check(new Effect(Kind.KILL, name(process, self)), false);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean descendsFrom(Object process, Object ancestor)
      throws ReflectiveOperationException {
    Optional<?> parent = (Optional<?>) ask(process, "parent");
    return parent.isPresent()
        && (parent.get().equals(ancestor) || descendsFrom(parent.get(), ancestor));
  }

  /** A daemon that a test started has another parent, and another number in each run. */
  private static String name(Object process, Object self) throws ReflectiveOperationException {
    Optional<?> program = info(process, "command");
    return program.isPresent() && !start(process).isBefore(start(self))
        ? program.get().toString()
        : "process " + ask(process, "pid");
  }

  private static Instant start(Object process) throws ReflectiveOperationException {
    return info(process, "startInstant").map(Instant.class::cast).orElse(Instant.MIN);
  }

  private static Optional<?> info(Object process, String question)
      throws ReflectiveOperationException {
    return (Optional<?>)
        Class.forName(HANDLE + "$Info").getMethod(question).invoke(ask(process, "info"));
  }

  private static Object ask(Object process, String question) throws ReflectiveOperationException {
    return Class.forName(HANDLE).getMethod(question).invoke(process);
  }
}
