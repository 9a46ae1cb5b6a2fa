package dev.nopol.worker.effects;

import dev.nopol.worker.meter.Meter;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Allows or refuses each effect of this JVM, on whichever thread, and logs it before it happens.
 * The log is a file, so it outlasts a crash and hears of shutdown hooks.
 */
@SuppressWarnings("StaticAssignmentOfThrowable") // A refusal waits to be blamed on a test.
public final class EffectGuard {
  /** How the names of logs end. An entry is an {@link Effect} and whether it was refused. */
  public static final String LOG = ".effects";

  /** An endless loop may ask for a new one in each round. */
  private static final int MOST_LOGGED_REFUSALS = 20;

  private static final Set<Effect> logged = new HashSet<>();
  private static volatile @Nullable List<String> permits;
  private static @Nullable DataOutputStream log;
  private static @Nullable RefusedEffect unblamed;
  private static int refusals;

  private EffectGuard() {}

  /** Opens this JVM's log in a folder that the other JVMs of a build share. */
  public static synchronized void start(File folder) throws IOException {
    File file = new File(folder, 0 + LOG);
    for (int number = 1; !file.createNewFile(); number++) {
      file = new File(folder, number + LOG);
    }
    log = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(file)));
  }

  /** From now on refuses whatever these {@link Permits} do not allow. */
  public static synchronized void enforce(List<String> given) {
    permits = given;
    logged.clear();
    unblamed = null;
  }

  /** The first refusal since the last call, whether or not the code swallowed it. */
  public static synchronized @Nullable RefusedEffect takeRefusal() {
    RefusedEffect first = unblamed;
    unblamed = null;
    return first;
  }

  /** After a refusal, a library may stay half initialized or never ask again. */
  public static synchronized boolean hasRefused() {
    return refusals > 0;
  }

  static boolean isOn() {
    return permits != null;
  }

  /** Throws unless the effect may happen; a {@code harmless} one needs no permit. */
  static void check(Effect effect, boolean harmless) {
    if (TestTools.areTheCaller()) {
      return;
    }
    // A made-up input may not even repeat what the tests did.
    Meter.reachingOut();
    if (harmless || Permits.allow(Objects.requireNonNull(permits), effect)) {
      log(effect, false);
    } else {
      throw refusal(effect);
    }
  }

  private static synchronized RefusedEffect refusal(Effect effect) {
    RefusedEffect refusal = new RefusedEffect(effect);
    unblamed = unblamed == null ? refusal : unblamed;
    if (refusals++ < MOST_LOGGED_REFUSALS) {
      log(effect, true);
    }
    return refusal;
  }

  private static synchronized void log(Effect effect, boolean refused) {
    if (logged.add(effect)) {
      DataOutputStream out = Objects.requireNonNull(log);
      try {
        effect.write(out);
        out.writeBoolean(refused);
        out.flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
