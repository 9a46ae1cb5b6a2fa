package dev.nopol.worker.probe;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The calls that probed source makes. A condition {@code c} becomes {@code on(id) ? end(begin(id,
 * variables), wants(0) && give(current(), 0, part), ...) : saw(id, pass(id), c)}, so parts with
 * side effects are evaluated by the program itself, in their order, and only if the decision
 * reaches them. An execution that is only counted runs the compiled {@code c}.
 */
public final class Probe {
  private static final ThreadLocal<@Nullable Execution> CURRENT = new ThreadLocal<>();
  private static volatile @Nullable ActiveProbe[] active = new ActiveProbe[0];

  private Probe() {}

  static void activate(@Nullable ActiveProbe[] probesBySite) {
    active = probesBySite;
  }

  private static @Nullable ActiveProbe at(int site) {
    @Nullable ActiveProbe[] probes = active;
    ActiveProbe probe = site < probes.length ? probes[site] : null;
    return probe == null || Execution.isObserving() ? null : probe;
  }

  /** Whether the site's next execution needs its variables. */
  public static boolean on(int site) {
    ActiveProbe probe = at(site);
    return probe != null && !probe.onlyCountsNext();
  }

  /** Numbers an execution that the compiled code decides; negative if nobody watches. */
  public static int pass(int site) {
    ActiveProbe probe = at(site);
    return probe == null ? -1 : probe.begin(probe.recording());
  }

  public static boolean saw(int site, int execution, boolean outcome) {
    ActiveProbe probe = execution < 0 ? null : at(site);
    if (probe != null) {
      probe.recording().settle(execution, outcome);
    }
    return outcome;
  }

  public static Execution begin(int site, @Nullable Object[] variables) {
    Execution execution = new Execution(Objects.requireNonNull(active[site]), variables);
    CURRENT.set(execution);
    return execution;
  }

  public static Execution current() {
    return Objects.requireNonNull(CURRENT.get());
  }

  public static boolean wants(int opaque) {
    return current().wants(opaque);
  }

  public static boolean give(Execution execution, int opaque, @Nullable Object value) {
    execution.give(opaque, value);
    // Evaluating the part may have run other probes.
    CURRENT.set(execution);
    return true;
  }

  public static boolean end(Execution execution, boolean... partsGiven) {
    CURRENT.set(null);
    return execution.end();
  }

  /** {@link #on} for the first variant at a place, which also counts the execution. */
  public static boolean reaches(int site) {
    boolean on = on(site);
    saw(site, pass(site), on);
    return on;
  }

  /** Whether a statement's probe is to take this jump or variant. */
  public static boolean takes(int site, int action) {
    return Objects.requireNonNull(active[site]).order.action == action;
  }
}
