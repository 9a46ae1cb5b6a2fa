package dev.nopol.challenge;

import dev.nopol.testing.Isolation;
import dev.nopol.testing.Overlay;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.Trial;
import dev.nopol.worker.challenge.LoggedStep;
import dev.nopol.worker.challenge.Messages;
import dev.nopol.worker.challenge.Reaction;
import dev.nopol.worker.challenge.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs watched tests and scripts in the confined JVMs, one trial for each request. */
record ScriptBench(TestBench bench, ChosenTests tests, Overlay watchedTests) {
  /** What each test does on the patched code, in the order in which they ran. */
  Map<TestId, List<LoggedStep>> log(PatchedVersion version) {
    Map<TestId, List<LoggedStep>> logs = new LinkedHashMap<>();
    run(tests.all(), version.overlays(), Messages.logPlan())
        .forEach(test -> logs.put(test.id(), Messages.readLog(test.probeData())));
    return logs;
  }

  List<Reaction> onOld(List<List<Step>> scripts) {
    return replay(List.of(), scripts);
  }

  List<Reaction> on(PatchedVersion version, List<List<Step>> scripts) {
    return replay(version.overlays(), scripts);
  }

  /** Nothing runs if there are no earlier classes. */
  List<Reaction> onEarlier(List<Overlay> earlier, List<List<Step>> scripts) {
    return earlier.isEmpty()
        ? Collections.nCopies(scripts.size(), new Reaction(Reaction.Kind.NOT_RUN))
        : replay(earlier, scripts);
  }

  /** One reaction for each script. */
  private List<Reaction> replay(List<Overlay> version, List<List<Step>> scripts) {
    List<Reaction> reactions = new ArrayList<>();
    if (!scripts.isEmpty()) {
      run(List.of(tests.carrier()), version, Messages.replayPlan(scripts))
          .forEach(test -> reactions.addAll(Messages.readReactions(test.probeData())));
    }
    while (reactions.size() < scripts.size()) {
      reactions.add(new Reaction(Reaction.Kind.NOT_RUN));
    }
    return reactions;
  }

  private List<TestResult> run(List<TestId> ids, List<Overlay> version, byte[] plan) {
    List<Overlay> overlays = Stream.concat(version.stream(), Stream.of(watchedTests)).toList();
    return bench.run(new Trial(ids, overlays, Isolation.FRESH_LOADER, plan, false, false));
  }
}
