package dev.nopol.worker.factors;

import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;

/**
 * What differs from one CI run to the next, put under a scan's control. Rewritten call sites hand
 * what the JDK gave them to this package, and get it back unchanged unless its factor is set.
 */
public final class Factors {
  private Factors() {}

  /** Takes the value of each controlled factor, by its name. */
  public static void enter(Map<String, String> factors) {
    String zone = factors.get("zone");
    if (zone != null) {
      TimeZone.setDefault(TimeZone.getTimeZone(zone));
    }
    String locale = factors.get("locale");
    if (locale != null) {
      Locale.setDefault(Locale.forLanguageTag(locale));
    }
    VirtualClock.set(factors.get("clock"));
    Randomness.set(factors.get("random"));
    HashOrder.set(factors.get("hash"));
  }

  /** Gives a test, or a class's set-up, the same time and luck whatever ran before it. */
  public static void begin(String selector) {
    VirtualClock.rewind();
    Randomness.reseed(selector);
  }
}
