package dev.nopol.challenge;

import dev.nopol.base.Wording;
import dev.nopol.challenge.Replays.Replayed;
import dev.nopol.worker.challenge.ChallengeLimits;
import dev.nopol.worker.challenge.Reaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what a challenge found. */
final class ChallengeWording {
  private final BehaviourChange change;
  private final List<PatchedVersion> versions;

  ChallengeWording(BehaviourChange change, List<PatchedVersion> versions) {
    this.change = change;
    this.versions = versions;
  }

  List<String> sentences(TestCalls calls) {
    List<String> found = new ArrayList<>();
    example(change.newCrashes(), "It adds a crash on %s: ", "input").ifPresent(found::add);
    example(change.newHangs(), "It adds a hang on %s: ", "input").ifPresent(found::add);
    CallText.plainest(change.sameCrashes())
        .ifPresent(
            row ->
                found.add(
                    "The crash remains on %s close to the failing one: %s still %s."
                        .formatted(
                            Wording.count(change.sameCrashes().size(), "input"),
                            code(new CallText(row.input().script(), -1).code()),
                            described(change.patched(row)))));
    example(
            change.strays(),
            "It changes the result for %s that the recent change left alone: ",
            "input")
        .ifPresent(found::add);
    List<String> sentences = new ArrayList<>(List.of(summary(calls)));
    if (found.isEmpty() && !change.reached.isEmpty()) {
      sentences.add("None of them newly crashes or hangs.");
    }
    sentences.addAll(found);
    return sentences;
  }

  /** Best a call that decides between this patch and a rival, or else one that pins it down. */
  @Nullable String testToAdd() {
    for (int rival = 0; rival < versions.size(); rival++) {
      Optional<Replayed> deciding =
          CallText.plainest(legible(change.differencesFrom(rival), rival));
      if (deciding.isPresent()) {
        return compared(deciding.get(), rival);
      }
    }
    return Stream.of(change.newCrashes(), change.newHangs(), change.strays(), change.changed)
        .flatMap(rows -> CallText.plainest(legible(rows, -1)).stream())
        .findFirst()
        .map(row -> compared(row, -1))
        .orElse(null);
  }

  private String summary(TestCalls calls) {
    if (!change.reached.isEmpty()) {
      return "Old and patched code ran on %s beyond the tests; %d came to the patched line and could be compared, and the patch changes the result of %s."
          .formatted(
              Wording.count(change.tried.size(), "input"),
              change.reached.size(),
              change.changed.isEmpty() ? "none" : Integer.toString(change.changed.size()));
    } else if (!change.tried.isEmpty()) {
      return "Old and patched code ran on %s beyond the tests, but none showed anything of the patched line."
          .formatted(Wording.count(change.tried.size(), "input"));
    }
    String why;
    if (calls.seen() == 0) {
      why = "no call in the tests' own code was seen to reach the patched line";
    } else if (calls.reachOut()) {
      why = "the calls that reach the patched line use files or the network, or wait";
    } else if (calls.calls().isEmpty()) {
      why = "the calls that reach the patched line cannot be repeated outside their tests";
    } else {
      why = "the calls that reach the patched line have no value to vary, or no steady result";
    }
    return untried(why);
  }

  static String untried(String why) {
    return "The patch could not be tried on new inputs: " + why + ".";
  }

  private Optional<String> example(List<Replayed> rows, String lead, String noun) {
    return CallText.plainest(legible(rows, -1))
        .or(() -> CallText.plainest(rows))
        .map(row -> lead.formatted(Wording.count(rows.size(), noun)) + compared(row, -1));
  }

  /** Those that fit on a few lines, and whose results read differently. */
  private List<Replayed> legible(List<Replayed> rows, int rival) {
    return rows.stream()
        .filter(
            row ->
                new CallText(row.input().script(), -1).code().length()
                    <= ChallengeLimits.CODE_SHOWN)
        .filter(
            row -> {
              Reaction other = rival < 0 ? row.old() : row.patched().get(rival);
              Reaction own = change.patched(row);
              return !readsAlike(own, other) || !own.stateText.equals(other.stateText);
            })
        .toList();
  }

  private static boolean readsAlike(Reaction one, Reaction other) {
    return one.kind == other.kind && one.text.equals(other.text);
  }

  private String compared(Replayed row, int rival) {
    Reaction own = change.patched(row);
    Reaction other = rival < 0 ? row.old() : row.patched().get(rival);
    boolean onlyEffect = readsAlike(own, other) && own.stateStep < row.input().script().size();
    int shown = onlyEffect && !own.stateText.equals(other.stateText) ? own.stateStep : -1;
    CallText call = new CallText(row.input().script(), shown);
    Function<Reaction, String> does =
        reaction ->
            shown >= 0 && reaction.stateStep == shown
                ? "leaves " + code(call.variableOf(shown)) + " as " + code(reaction.stateText)
                : described(reaction);
    String patched =
        (onlyEffect && shown < 0 ? "leaves other values in its objects" : does.apply(own))
            + " with this patch";
    String start = code(call.code()) + " " + does.apply(row.old()) + " on the old code";
    return rival < 0
        ? start + ", and " + patched + "."
        : "%s, %s, and %s with %s."
            .formatted(start, patched, does.apply(other), code(versions.get(rival).label()));
  }

  private static String described(Reaction reaction) {
    return switch (reaction.kind) {
      case RETURNED ->
          reaction.text.isEmpty() ? "returns normally" : "returns " + result(reaction.text);
      case THREW -> "throws " + code(CallText.simpleName(reaction.text));
      case HUNG -> "does not end";
      case STOPPED, NOT_RUN -> "was not run";
    };
  }

  private static String result(String text) {
    return text.startsWith(Reaction.SOME_OBJECT)
        ? Reaction.SOME_OBJECT + code(text.substring(Reaction.SOME_OBJECT.length()))
        : code(text);
  }

  static String code(String text) {
    String safe = CallText.escaped(text);
    int most = ChallengeLimits.CODE_SHOWN;
    return "`" + (safe.length() <= most ? safe : safe.substring(0, most) + "...") + "`";
  }
}
