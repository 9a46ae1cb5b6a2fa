package dev.nopol.worker.probe;

import dev.nopol.worker.assertion.AssertionHooks;
import dev.nopol.worker.challenge.ChallengeControl;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The test runner's handle on the probes compiled into the project's classes. */
public final class ProbeControl {
  private static List<ActiveProbe> probes = Collections.emptyList();
  private static @Nullable Members members;
  private static @Nullable ChallengeControl challenge;

  private ProbeControl() {}

  /** Switches probes as the plan says, for project classes from {@code loader}. */
  public static synchronized void install(byte[] plan, ClassLoader loader) {
    challenge = ChallengeControl.install(plan, loader);
    Members known = members != null && members.loader == loader ? members : new Members(loader);
    members = known;
    Mocks mocks = new Mocks(loader);
    probes = new ArrayList<>();
    int size = 0;
    for (Order order : Order.read(challenge == null ? plan : new byte[0])) {
      probes.add(new ActiveProbe(order, known, mocks));
      size = Math.max(size, order.site + 1);
    }
    @Nullable ActiveProbe[] bySite = new ActiveProbe[size];
    for (ActiveProbe probe : probes) {
      bySite[probe.order.site] = probe;
    }
    Probe.activate(bySite);
  }

  /**
   * From now on, probed code may come from other loaders than the one given to {@link #install}.
   */
  public static void expectSeveralLoaders() {
    Members.severalLoaders = true;
  }

  /** Returns what the probes saw since the last call, and starts counting executions anew. */
  public static synchronized byte[] drain() {
    byte[] assertions = AssertionHooks.drain();
    if (assertions.length > 0) {
      return assertions;
    }
    if (challenge != null) {
      return challenge.drain();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (ActiveProbe probe : probes) {
        Recording recording = probe.takeRecording();
        if (recording.executions() > 0) {
          recording.write(out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
