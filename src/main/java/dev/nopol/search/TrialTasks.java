package dev.nopol.search;

import dev.nopol.base.Allowance;
import dev.nopol.base.Budget;
import dev.nopol.generators.Generator;
import dev.nopol.generators.SiblingEdits;
import dev.nopol.generators.SiteEdits;
import dev.nopol.patch.Proposal;
import dev.nopol.rules.Shapes;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.scoring.Limits;
import dev.nopol.scoring.Scorer;
import dev.nopol.source.Change;
import dev.nopol.source.Site;
import dev.nopol.testing.Isolation;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import dev.nopol.trace.Directive;
import dev.nopol.trial.Fix;
import dev.nopol.trial.ProbeTrial;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The tasks that try proposals, and put those that pass on the shortlist. */
final class TrialTasks {
  private final RoundTests tests;
  private final FixChain earlier;
  private final Shortlist shortlist;
  private final SearchLog log;
  private final ProbeTrial byProbe;
  private final Set<Object> tried = new HashSet<>();

  TrialTasks(RoundTests tests, FixChain earlier, Shortlist shortlist, SearchLog log) {
    this.log = log;
    this.tests = tests;
    this.earlier = earlier;
    this.shortlist = shortlist;
    this.byProbe =
        new ProbeTrial(
            tests.scope().trial().sampler(), tests.goal(), tests.failing(), earlier.mended());
  }

  Task ask(Generator generator) {
    return new Task(
        Task.Kind.GENERATE,
        generator.leastCost(),
        generator.getClass().getSimpleName(),
        (allowance, bound) ->
            generator.proposals().stream()
                .filter(tests.scope()::mayOffer)
                .map(proposal -> compile(proposal, List.of()))
                .toList());
  }

  /** Takes fixes that have passed at their site. */
  List<Task> verify(List<Fix> fixes) {
    return fixes.stream()
        .filter(fix -> earlier.leavesRoomFor(fix.proposal()))
        .map(fix -> new Task(Task.Kind.VERIFY, fix.cost(), fix, (work, bound) -> verify(fix, work)))
        .toList();
  }

  /** One task for each group of conditions that have the same shape. */
  List<Task> atSiblings(List<Place> places) {
    return SiblingEdits.groups(places.stream().map(Place::edits).toList()).stream()
        .map(
            group -> {
              Features place =
                  places.stream()
                      .filter(each -> group.contains(each.edits()))
                      .map(Place::features)
                      .reduce(Features::cheaper)
                      .orElseThrow();
              return new Task(
                  Task.Kind.EDIT_SIBLINGS,
                  place.cost() + Limits.LEAST_EDIT + Scorer.cost(Feature.AT_SIBLING_SITES),
                  group.get(0).site(),
                  (allowance, bound) -> editTogether(group, place, allowance));
            })
        .toList();
  }

  private List<Task> editTogether(List<SiteEdits> group, Features place, Allowance allowance) {
    allowance.spend((long) group.size() * Budget.SITE_VOCABULARY);
    Predicate<List<Change>> passes =
        changes ->
            !allowance.isSpent()
                && tests
                    .programFor(changes.get(0).site())
                    .spending(allowance)
                    .run(
                        tests.goal().test(),
                        changes.stream().map(Directive::of).toList(),
                        Isolation.SHARED_LOADER)
                    .passed();
    return SiblingEdits.of(group).stream()
        .filter(common -> passes.test(common.changes()))
        .filter(common -> common.changes().stream().map(List::of).noneMatch(passes))
        .filter(common -> earlier.leavesRoomFor(common.proposal(place)))
        .map(common -> compile(common.proposal(place), common.changes()))
        .toList();
  }

  private Task compile(Proposal proposal, List<Change> changes) {
    Task.Step step =
        (allowance, bound) -> {
          if (tried.add(proposal.texts())) {
            List<TestId> failing = tests.failing().stream().map(TestResult::id).toList();
            tests
                .scope()
                .trial()
                .run(log::dropped, earlier.fixes(), proposal, changes, failing, allowance)
                .ifPresent(shortlist::add);
          }
          return List.of();
        };
    return new Task(Task.Kind.COMPILE, proposal.features().cost(), proposal.generator(), step);
  }

  private List<Task> verify(Fix fix, Allowance allowance) {
    Change change = fix.changes().get(0);
    Site site = change.site();
    // The solver may find what a rule has found, in other words.
    if (tried.add(List.of(site.id(), change.action(), Shapes.normalForm(change.decision())))) {
      byProbe
          .run(
              fix,
              tests.programFor(site).spending(allowance),
              tests.suspicion().testsAt(site),
              tests.suspicion().isReachedByAll(site),
              shortlist.wouldLead(fix.cost()) ? Budget.CHECKING_WORK : Budget.RIVAL_CHECKING_WORK)
          .ifPresent(shortlist::add);
    }
    return List.of();
  }
}
