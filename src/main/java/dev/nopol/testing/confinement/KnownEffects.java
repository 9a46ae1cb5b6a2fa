package dev.nopol.testing.confinement;

import dev.nopol.worker.effects.Effect;
import dev.nopol.worker.effects.Effect.Kind;
import dev.nopol.worker.effects.Permits;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the tests do on the unchanged code, as the {@link Permits} that follow from it. */
final class KnownEffects {
  private static final String ANY_FILE_EFFECT =
      "(?:CREATE|APPEND|WRITE|ATTRIBUTES|DELETE|CONNECT) ";
  private static final String AND_BELOW = "(?:" + Pattern.quote(File.separator) + ".*)?";

  private final Set<String> permits = new LinkedHashSet<>();
  private final Set<String> namePatterns = new HashSet<>();

  /** One effect for each permit that a second run might widen. */
  private final List<Effect> examples = new ArrayList<>();

  /**
   * A permit that would hold if a refused effect is a known one with another random part.
   *
   * @param pattern the same for the same guess, whichever files have come since
   */
  record Guess(String pattern, String permit) {}

  synchronized void learn(Effect effect) {
    String target = Pattern.quote(effect.target);
    switch (effect.kind) {
      case CREATE -> learnCreation(effect);
      case WRITE -> permits.add("(?:WRITE|APPEND) " + target);
      case APPEND, ATTRIBUTES, DELETE, KILL -> permits.add(effect.kind + " " + target);
      case CONNECT -> learnWithExample(effect, target);
      case START -> learnWithExample(effect, VaryingText.ofCommand(effect.target));
    }
  }

  synchronized void adopt(Guess guess) {
    permits.add(guess.permit());
  }

  synchronized List<String> permits() {
    return List.copyOf(permits);
  }

  synchronized boolean allow(Effect effect) {
    return Permits.allow(permits, effect);
  }

  synchronized List<Guess> guessesFor(Effect refused) {
    return examples.stream()
        .filter(known -> known.kind == refused.kind)
        .flatMap(known -> guess(known, refused).stream())
        .distinct()
        .toList();
  }

  private void learnWithExample(Effect effect, String targets) {
    if (permits.add(effect.kind + " " + targets)) {
      examples.add(effect);
    }
  }

  /** What the tests made is theirs, under this name or with another time or id in it. */
  private void learnCreation(Effect effect) {
    File file = new File(effect.target);
    String names = VaryingText.ofName(file.getName());
    if (namePatterns.add(file.getParent() + File.separator + names)) {
      permits.add(forNewFiles(file.getParentFile(), names));
      examples.add(effect);
    }
    if (file.exists()) {
      permits.add(ANY_FILE_EFFECT + Pattern.quote(effect.target) + AND_BELOW);
    }
  }

  /** Allows anything to files of such names, except those that are already there. */
  private static String forNewFiles(File folder, String names) {
    String present =
        Stream.of(Objects.requireNonNullElse(folder.list(), new String[0]))
            .filter(Pattern.compile(names).asMatchPredicate())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    String inFolder = new File(folder, "x").getPath().replaceFirst("x$", "");
    return ANY_FILE_EFFECT
        + Pattern.quote(inFolder)
        + (present.isEmpty() ? "" : "(?!(?:" + present + ")" + AND_BELOW + "\\z)")
        + names
        + AND_BELOW;
  }

  /** The folder, the host or the program must be the same. */
  private static Optional<Guess> guess(Effect known, Effect refused) {
    if (known.kind == Kind.CREATE) {
      File folder = new File(known.target).getParentFile();
      File wanted = new File(refused.target);
      return VaryingText.ofBoth(new File(known.target).getName(), wanted.getName())
          .filter(names -> folder.equals(wanted.getParentFile()))
          .map(names -> new Guess(folder + File.separator + names, forNewFiles(folder, names)));
    }
    int fixed =
        1
            + (known.kind == Kind.START
                ? known.target.indexOf(Effect.BETWEEN_WORDS)
                : known.target.lastIndexOf(':'));
    return fixed > 0 && known.target.regionMatches(0, refused.target, 0, fixed)
        ? VaryingText.ofBoth(known.key(), refused.key()).map(keys -> new Guess(keys, keys))
        : Optional.empty();
  }
}
