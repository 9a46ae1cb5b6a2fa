package dev.nopol.worker.effects;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** A permit is a regular expression for the {@link Effect#key keys} of the effects it allows. */
public final class Permits {
  public static final List<String> EVERYTHING = Collections.singletonList(".*");

  private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

  private Permits() {}

  public static boolean allow(Iterable<String> permits, Effect effect) {
    String key = effect.key();
    for (String permit : permits) {
      Pattern pattern =
          COMPILED.computeIfAbsent(permit, text -> Pattern.compile(text, Pattern.DOTALL));
      if (pattern.matcher(key).matches()) {
        return true;
      }
    }
    return false;
  }
}
