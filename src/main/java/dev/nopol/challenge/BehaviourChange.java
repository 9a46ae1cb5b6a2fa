package dev.nopol.challenge;

import dev.nopol.challenge.ChallengeOutcome.Agreement;
import dev.nopol.challenge.NewValue.Distance;
import dev.nopol.challenge.Replays.Replayed;
import dev.nopol.worker.challenge.ChallengeLimits;
import dev.nopol.worker.challenge.Reaction;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** How one patch changes what the code does with the new inputs. */
final class BehaviourChange {
  /** Two versions agree for a reason only if so many inputs show what they change. */
  private static final int TELLING_CHANGES = 3;

  final PatchedVersion version;
  final int index;
  final List<Replayed> tried;
  final List<Replayed> reached;
  final List<Replayed> changed;

  /** What the failing tests want to see thrown. */
  private final Set<String> meant = new HashSet<>();

  /** Crashes that the old code has too, if on other inputs. */
  private final Set<String> oldCrashes = new HashSet<>();

  BehaviourChange(PatchedVersion version, int index, Replays replays, TestCalls calls) {
    this.version = version;
    this.index = index;

    tried = replays.rows().stream().filter(row -> row.ranOn(index)).toList();
    reached =
        tried.stream()
            .filter(row -> patched(row).reached && Endings.areComparable(row.old(), patched(row)))
            .toList();
    changed = reached.stream().filter(row -> !row.old().isLike(patched(row))).toList();
    calls
        .failing()
        .filter(call -> call.patched().kind == Reaction.Kind.THREW)
        .forEach(call -> meant.add(CallText.simpleName(call.patched().text)));
    replays.rows().forEach(row -> throwIn(row.old()).ifPresent(oldCrashes::add));
  }

  Reaction patched(Replayed row) {
    return row.patched().get(index);
  }

  List<Replayed> newCrashes() {
    return nowThrowing().filter(row -> isNewCrash(patched(row))).toList();
  }

  /** A null or an extreme value may crash on the same line for a reason of its own. */
  List<Replayed> sameCrashes() {
    return tried.stream()
        .filter(row -> row.input().origin().failing() && row.input().isMild())
        .filter(row -> Endings.isCrash(row.input().origin().old()) && Endings.isCrash(patched(row)))
        .filter(row -> !isMeant(patched(row)))
        .filter(
            row ->
                throwIn(row.input().origin().old())
                    .filter(crash -> patchedThrowIn(patched(row)).equals(Optional.of(crash)))
                    .isPresent())
        .toList();
  }

  /** To cure a crash that the earlier code had too harms nobody. */
  List<Replayed> strays() {
    return changed.stream()
        .filter(row -> row.old().isLike(row.earlier()) && !Endings.isCrash(row.old()))
        .toList();
  }

  Agreement agreement() {
    if (reached.size() < TELLING_CHANGES
        || !reached.stream().allMatch(row -> patched(row).isLike(row.earlier()))) {
      return Agreement.NONE;
    }
    return changed.size() < TELLING_CHANGES ? Agreement.AGREES : Agreement.RESTORES;
  }

  List<Replayed> newHangs() {
    return changed.stream()
        .filter(row -> patched(row).kind == Reaction.Kind.HUNG)
        .filter(
            row -> row.old().steps * ChallengeLimits.HANG_FACTOR < ChallengeLimits.STEPS_PER_INPUT)
        // Any loop up to a huge number outlasts the limit.
        .filter(row -> row.input().change().distance() != Distance.EXTREME)
        .toList();
  }

  List<Replayed> differencesFrom(int rival) {
    return tried.stream()
        .filter(row -> patched(row).reached || row.patched().get(rival).reached)
        .filter(row -> Endings.differ(patched(row), row.patched().get(rival)))
        .toList();
  }

  private Stream<Replayed> nowThrowing() {
    return changed.stream().filter(row -> patched(row).kind == Reaction.Kind.THREW);
  }

  private boolean isNewCrash(Reaction thrown) {
    return !isMeant(thrown) && patchedThrowIn(thrown).filter(oldCrashes::contains).isEmpty();
  }

  /** What was thrown, and on which line. */
  private static Optional<String> throwIn(Reaction old) {
    return old.frames.stream()
        .findFirst()
        .map(at -> old.text + PatchedVersion.place(at, at.getLineNumber()));
  }

  /** The same with the line as the old code numbers it. */
  private Optional<String> patchedThrowIn(Reaction patched) {
    return patched.frames.stream().findFirst().map(at -> patched.text + version.placeOf(at));
  }

  private boolean isMeant(Reaction thrown) {
    return !Endings.isCrash(thrown) || meant.contains(CallText.simpleName(thrown.text));
  }
}
