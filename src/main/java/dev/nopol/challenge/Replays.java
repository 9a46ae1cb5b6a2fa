package dev.nopol.challenge;

import dev.nopol.testing.Overlay;
import dev.nopol.worker.challenge.ChallengeLimits;
import dev.nopol.worker.challenge.Reaction;
import dev.nopol.worker.challenge.Step;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The new inputs with what each version made of them. Inputs whose result is a matter of chance are
 * left out.
 */
record Replays(List<Replayed> rows) {
  /**
   * One input.
   *
   * @param earlier on the code without the culprit
   * @param patched a reaction for each version
   */
  record Replayed(NewInput input, Reaction old, Reaction earlier, List<Reaction> patched) {
    boolean ranOn(int version) {
      return Endings.ran(old) && Endings.ran(patched.get(version));
    }
  }

  static Replays run(
      ScriptBench bench,
      List<PatchedVersion> versions,
      List<Overlay> withoutCulprit,
      List<NewInput> inputs) {
    List<List<Step>> scripts = inputs.stream().map(NewInput::script).toList();
    List<Reaction> old = bench.onOld(scripts);
    List<Reaction> earlier = bench.onEarlier(withoutCulprit, scripts);
    List<List<Reaction>> patched = versions.stream().map(each -> bench.on(each, scripts)).toList();
    List<Replayed> rows =
        IntStream.range(0, inputs.size())
            .mapToObj(
                i ->
                    new Replayed(
                        inputs.get(i),
                        old.get(i),
                        earlier.get(i),
                        patched.stream().map(all -> all.get(i)).toList()))
            .toList();
    Set<List<Step>> unsteady = unsteady(bench, rows);
    return new Replays(
        rows.stream().filter(row -> !unsteady.contains(row.input.script())).toList());
  }

  /** Runs the old code again where it differed, later and in another class loader. */
  private static Set<List<Step>> unsteady(ScriptBench bench, List<Replayed> rows) {
    List<Replayed> repeats =
        rows.stream()
            .filter(row -> row.old.kind != Reaction.Kind.HUNG)
            .filter(row -> row.patched.stream().anyMatch(other -> Endings.differ(row.old, other)))
            .flatMap(row -> Collections.nCopies(ChallengeLimits.REPEATS, row).stream())
            .toList();
    List<Reaction> again = bench.onOld(repeats.stream().map(row -> row.input.script()).toList());
    return IntStream.range(0, repeats.size())
        .filter(i -> !repeats.get(i).old.isLike(again.get(i)))
        .mapToObj(i -> repeats.get(i).input.script())
        .collect(Collectors.toSet());
  }
}
