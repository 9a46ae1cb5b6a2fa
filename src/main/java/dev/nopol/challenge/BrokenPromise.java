package dev.nopol.challenge;

import dev.nopol.challenge.Replays.Replayed;
import dev.nopol.worker.challenge.Reaction;
import dev.nopol.worker.challenge.Step;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** An input on which the old code throws as its Javadoc says, and the patched code returns. */
record BrokenPromise(ThrowsClause clause, Replayed row) {
  static Optional<BrokenPromise> find(BehaviourChange change, TestCalls calls) {
    for (PatchedMethod method : change.version.methods()) {
      String name =
          method.code().name.equals("<init>")
              ? method.owner().replaceFirst(".*[.$]", "")
              : method.code().name;
      for (ThrowsClause clause : ThrowsClause.of(method.file().patched, name, method.firstLine())) {
        Optional<Replayed> broken = CallText.plainest(breaking(clause, method, change, calls));
        if (broken.isPresent()) {
          return Optional.of(new BrokenPromise(clause, broken.get()));
        }
      }
    }
    return Optional.empty();
  }

  private static List<Replayed> breaking(
      ThrowsClause clause, PatchedMethod method, BehaviourChange change, TestCalls calls) {
    Predicate<Reaction> keeps =
        reaction ->
            reaction.kind == Reaction.Kind.THREW
                && CallText.simpleName(reaction.text).equals(clause.exception())
                && reaction.frames.stream().anyMatch(method::ran);
    List<TestCall> refusedWrongly = calls.failing().filter(call -> keeps.test(call.old())).toList();
    // If a test wants the very case accepted, it is the Javadoc that is out of date.
    if (refusedWrongly.stream().anyMatch(call -> applies(clause, method, call.last()))) {
      return List.of();
    }
    // Where the words are of no help, it still shows if the exception has gone altogether.
    boolean gone =
        refusedWrongly.isEmpty()
            && change.tried.stream().map(change::patched).noneMatch(keeps)
            && calls.calls().stream().map(TestCall::patched).noneMatch(keeps);
    return change.changed.stream()
        .filter(row -> keeps.test(row.old()) && change.patched(row).kind == Reaction.Kind.RETURNED)
        .filter(row -> gone || applies(clause, method, row.input().last()))
        .toList();
  }

  private static boolean applies(ThrowsClause clause, PatchedMethod method, Step call) {
    return call.name.equals(method.code().name)
        && call.descriptor.equals(method.code().desc)
        && clause.appliesTo(
            call.arguments.subList(call.hasReceiver() ? 1 : 0, call.arguments.size()));
  }
}
