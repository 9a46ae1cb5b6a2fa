package dev.nopol.challenge;

import dev.nopol.worker.challenge.Argument;
import dev.nopol.worker.challenge.ChallengeLimits;
import dev.nopol.worker.challenge.LoggedStep;
import dev.nopol.worker.challenge.Reaction;
import dev.nopol.worker.challenge.Step;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts from a log the steps that one call needs, as a script that can run on its own. */
final class Slices {
  private static final Pattern CHANGES_ITS_OBJECT =
      Pattern.compile(
          "(add|append|clear|insert|next|offer|poll|pop|push|put|read|register|remove|set|skip"
              + "|write)([A-Z].*)?");

  private final Predicate<String> isSuite;
  private final NavigableMap<Integer, LoggedStep> log = new TreeMap<>();

  /** The number of each test's first step. */
  private final TreeSet<Integer> starts = new TreeSet<>();

  Slices(Predicate<String> isSuite) {
    this.isSuite = isSuite;
  }

  /** Adds the steps of the next test. */
  void add(List<LoggedStep> steps) {
    if (!steps.isEmpty()) {
      // Numbers start anew in a JVM that took over from a dead one.
      if (log.ceilingKey(steps.get(0).number) != null) {
        log.clear();
        starts.clear();
      }
      starts.add(steps.get(0).number);
      steps.forEach(step -> log.put(step.number, step));
    }
  }

  /**
   * Scripts that end in the call, the shorter first: one with what seems to prepare its objects,
   * and one with all that touched them. None if the call needs an object from elsewhere.
   */
  List<List<Step>> scriptsFor(LoggedStep call) {
    return Stream.of(lean(call), full(call))
        .distinct()
        .filter(numbers -> numbers.size() <= ChallengeLimits.SCRIPT_LENGTH)
        .flatMap(numbers -> script(numbers).stream())
        .toList();
  }

  private SortedSet<Integer> lean(LoggedStep call) {
    SortedSet<Integer> kept = new TreeSet<>(Set.of(call.number));
    Set<Integer> objects = new HashSet<>(used(call.step));
    for (LoggedStep earlier : log.headMap(call.number, false).descendingMap().values()) {
      if (objects.contains(earlier.number)
          || (mayChange(earlier) && touches(earlier, objects, call))) {
        kept.add(earlier.number);
        objects.addAll(used(earlier.step));
      }
    }
    return kept;
  }

  private SortedSet<Integer> full(LoggedStep call) {
    SortedSet<Integer> kept = lean(call);
    for (int size = 0; size < kept.size() && kept.size() <= ChallengeLimits.SCRIPT_LENGTH; ) {
      size = kept.size();
      for (LoggedStep earlier : log.headMap(call.number, false).values()) {
        if (kept.contains(earlier.number)
            || touches(earlier, kept, call)
            || sharesStatics(earlier, kept, call)) {
          kept.add(earlier.number);
          kept.addAll(used(earlier.step));
        }
      }
    }
    return kept;
  }

  /** Of other tests, only the one that made an object counts: it bore the shared set-up. */
  private boolean touches(LoggedStep step, Set<Integer> objects, LoggedStep call) {
    return step.reaction.kind == Reaction.Kind.RETURNED
        && used(step.step).stream()
            .filter(objects::contains)
            .anyMatch(
                object ->
                    inOneTest(step.number, call.number)
                        || (inOneTest(step.number, object) && !step.reaction.reached));
  }

  /** Static calls of one class may hand each other state, as a static builder's do. */
  private boolean sharesStatics(LoggedStep step, Set<Integer> kept, LoggedStep call) {
    return step.reaction.kind == Reaction.Kind.RETURNED
        && step.step.kind == Step.Kind.STATIC
        && !step.step.owner.startsWith("java.")
        && inOneTest(step.number, call.number)
        && kept.stream()
            .filter(later -> later > step.number && log.containsKey(later))
            .map(later -> Objects.requireNonNull(log.get(later)).step)
            .anyMatch(later -> later.owner.equals(step.step.owner));
  }

  private boolean inOneTest(int one, int other) {
    return Objects.equals(starts.floor(one), starts.floor(other));
  }

  private static boolean mayChange(LoggedStep step) {
    return step.step.isVoid() || CHANGES_ITS_OBJECT.matcher(step.step.name).matches();
  }

  /** The steps whose results this one is given. */
  static List<Integer> used(Step step) {
    return step.arguments.stream()
        .flatMap(Slices::leaves)
        .filter(argument -> argument.kind == Argument.Kind.RESULT)
        .map(Argument::step)
        .toList();
  }

  /** The argument, or what it holds if it is an array. */
  static Stream<Argument> leaves(Argument argument) {
    return argument.kind == Argument.Kind.ARRAY
        ? argument.elements.stream().flatMap(Slices::leaves)
        : Stream.of(argument);
  }

  private Optional<List<Step>> script(SortedSet<Integer> numbers) {
    List<Integer> order = List.copyOf(numbers);
    List<Step> script = new ArrayList<>();
    for (int number : order) {
      LoggedStep logged = log.get(number);
      if (logged == null || !order.containsAll(used(logged.step)) || !canBeMade(logged.step)) {
        return Optional.empty();
      }
      script.add(
          logged.step.with(
              logged.step.arguments.stream().map(each -> renumbered(each, order)).toList()));
    }
    return Optional.of(script);
  }

  /** A lambda or inner class holds the test's own object, and mostly does without it. */
  private boolean canBeMade(Step step) {
    boolean captures = step.kind == Step.Kind.LAMBDA || step.kind == Step.Kind.NEW;
    return step.arguments.stream()
        .flatMap(Slices::leaves)
        .filter(argument -> argument.kind == Argument.Kind.UNKNOWN)
        .allMatch(unknown -> captures && isSuite.test(unknown.type));
  }

  private static Argument renumbered(Argument argument, List<Integer> order) {
    return switch (argument.kind) {
      case RESULT -> Argument.result(order.indexOf(argument.step()));
      case ARRAY ->
          Argument.array(
              argument.type,
              argument.elements.stream().map(each -> renumbered(each, order)).toList());
      default -> argument;
    };
  }
}
