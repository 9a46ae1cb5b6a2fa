package dev.nopol.challenge;

import dev.nopol.challenge.NewValue.Distance;
import dev.nopol.worker.challenge.Argument;
import dev.nopol.worker.challenge.ChallengeLimits;
import dev.nopol.worker.challenge.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** Makes inputs that the tests lack from the calls that they make. */
final class NewInputs {
  private final TestCalls calls;
  private final List<Object> literals;
  private final NamedCodes codes;
  private final Random random = new Random(ChallengeLimits.SEED);

  /** What the tests pass for each parameter. */
  private final Map<String, Set<Argument>> passed = new HashMap<>();

  /** An argument with something in it changed. */
  private record Varied(Argument whole, NewValue change) {}

  private NewInputs(TestCalls calls, List<Object> literals, NamedCodes codes) {
    this.calls = calls;
    this.literals = literals;
    this.codes = codes;

    for (TestCall call : calls.calls()) {
      for (Step step : call.script()) {
        for (int i = 0; i < step.arguments.size(); i++) {
          if (Slices.leaves(step.arguments.get(i)).allMatch(NewInputs::isLiteral)) {
            passed
                .computeIfAbsent(step.member() + i, key -> new LinkedHashSet<>())
                .add(step.arguments.get(i));
          }
        }
      }
    }
  }

  /** The same for the same calls. Those that may use up a replay's budget come last. */
  static List<NewInput> from(TestCalls calls, List<Object> literals, NamedCodes codes) {
    NewInputs inputs = new NewInputs(calls, literals, codes);
    Set<List<Step>> known = new HashSet<>(calls.tested());
    List<NewInput> near = inputs.vary(true, ChallengeLimits.CALLS_NEAR_THE_FAILURE);
    List<NewInput> others = inputs.vary(false, ChallengeLimits.ORDINARY_CALLS);

    List<NewInput> chosen = new ArrayList<>();
    near.stream()
        .filter(input -> known.add(input.script()))
        .limit(ChallengeLimits.INPUTS_NEAR_THE_FAILURE)
        .forEach(chosen::add);
    others.stream()
        .filter(input -> known.add(input.script()))
        .limit(ChallengeLimits.OTHER_INPUTS)
        .forEach(chosen::add);
    chosen.sort(Comparator.comparing(input -> input.change().distance() == Distance.EXTREME));
    return chosen;
  }

  /** Each test has its turn among the calls, and each call among the inputs. */
  private List<NewInput> vary(boolean failing, int mostCalls) {
    List<TestCall> ofKind = calls.calls().stream().filter(c -> c.failing() == failing).toList();
    List<NewInput> all =
        RoundRobin.among(ofKind, TestCall::test).stream()
            .limit(mostCalls)
            .flatMap(call -> vary(call).stream())
            .toList();
    return RoundRobin.among(all, input -> input.origin().script());
  }

  /** In a seeded order, in which each distance has its turn. */
  private List<NewInput> vary(TestCall call) {
    List<NewInput> inputs = new ArrayList<>();
    for (int at = 0; at < call.script().size(); at++) {
      Step step = call.script().get(at);
      for (int i = 0; i < step.arguments.size(); i++) {
        for (Varied varied : vary(call, step, i).toList()) {
          List<Step> script =
              with(call.script(), at, step.with(with(step.arguments, i, varied.whole)));
          inputs.add(new NewInput(call, script, varied.change));
        }
      }
    }
    Collections.shuffle(inputs, random);
    return RoundRobin.among(inputs, input -> input.change().distance());
  }

  private Stream<Varied> vary(TestCall call, Step step, int index) {
    Argument old = step.arguments.get(index);
    int parameter = index - (step.hasReceiver() ? 1 : 0);
    boolean ofJdk = step.owner.startsWith("java.");
    boolean nullable =
        parameter >= 0
            && !ofJdk
            && step.kind != Step.Kind.LAMBDA
            && Type.getArgumentTypes(step.descriptor)[parameter].getSort() >= Type.ARRAY;
    Stream<NewValue> ofOtherTests =
        passed.getOrDefault(step.member() + index, Set.of()).stream()
            .filter(other -> !other.equals(old))
            .limit(ChallengeLimits.PLACES_VARIED_IN_A_VALUE)
            .map(other -> new NewValue(other, distanceOf(other)));
    Stream<NewValue> none =
        nullable ? Stream.of(new NewValue(Argument.NULL, Distance.BOUNDARY)) : Stream.empty();
    return Stream.concat(
            vary(old, landmarks(call)),
            Stream.concat(none, ofOtherTests).map(value -> new Varied(value.value(), value)))
        // No step limit holds inside the JDK.
        .filter(varied -> !ofJdk || varied.change.distance() != Distance.EXTREME);
  }

  private Stream<Varied> vary(Argument old, List<Number> landmarks) {
    if (old.kind == Argument.Kind.ARRAY) {
      return varyArray(old, landmarks);
    }
    Stream<NewValue> values =
        switch (old.kind) {
          case PRIMITIVE -> NewNumbers.around(old, landmarks);
          case STRING -> NewTexts.around(old.text, literals, random);
          case CONSTANT -> NewValue.all(Distance.CONSTANT, codes.othersOfItsKind(old).stream());
          default -> Stream.empty();
        };
    Set<Argument> taken = new HashSet<>(Set.of(old));
    return values
        .filter(value -> taken.add(value.value()))
        .map(value -> new Varied(value.value(), value));
  }

  private Stream<Varied> varyArray(Argument old, List<Number> landmarks) {
    List<Argument> elements = old.elements;
    int size = elements.size();
    if (size == 0) {
      return Stream.empty();
    }
    List<Varied> varied = new ArrayList<>();
    List<Argument> reversed = new ArrayList<>(elements);
    Collections.reverse(reversed);
    for (List<Argument> others :
        List.of(
            List.<Argument>of(),
            elements.subList(0, 1),
            elements.subList(1, size),
            elements.subList(0, size - 1),
            reversed,
            Stream.concat(elements.stream(), Stream.of(elements.get(size - 1))).toList())) {
      Argument array = Argument.array(old.type, others);
      varied.add(new Varied(array, new NewValue(array, Distance.BOUNDARY)));
    }
    int places = Math.min(size, ChallengeLimits.PLACES_VARIED_IN_A_VALUE);
    boolean ofObjects = old.type.length() > "[I".length();
    for (int at : random.ints(0, size).distinct().limit(places).toArray()) {
      NewValue none = new NewValue(Argument.NULL, Distance.BOUNDARY);
      Stream.concat(
              vary(elements.get(at), landmarks),
              ofObjects ? Stream.of(new Varied(Argument.NULL, none)) : Stream.empty())
          .map(e -> new Varied(Argument.array(old.type, with(elements, at, e.whole)), e.change))
          .forEach(varied::add);
    }
    return varied.stream();
  }

  /** An index is best tried at the length beside it, and a bound at the other bound. */
  private List<Number> landmarks(TestCall call) {
    List<Number> landmarks = new ArrayList<>();
    literals.stream().filter(Number.class::isInstance).forEach(n -> landmarks.add((Number) n));
    for (Argument argument : call.last().arguments) {
      if (argument.kind == Argument.Kind.STRING || argument.kind == Argument.Kind.ARRAY) {
        landmarks.add(Math.max(argument.text.length(), argument.elements.size()));
      } else if (argument.kind == Argument.Kind.PRIMITIVE
          && argument.text.matches("-?\\d+(\\.\\d+)?")) {
        landmarks.add(Double.valueOf(argument.text));
      }
    }
    return landmarks;
  }

  private static Distance distanceOf(Argument passedByATest) {
    return switch (passedByATest.kind) {
      case CONSTANT -> Distance.CONSTANT;
      case PRIMITIVE, STRING ->
          passedByATest.text.matches("\\s*|-.*|0(\\.0)?|NaN|Infinity")
              ? Distance.BOUNDARY
              : Distance.NEIGHBOUR;
      default -> Distance.BOUNDARY;
    };
  }

  private static boolean isLiteral(Argument argument) {
    return argument.kind != Argument.Kind.RESULT && argument.kind != Argument.Kind.UNKNOWN;
  }

  private static <T> List<T> with(List<T> items, int index, T item) {
    List<T> changed = new ArrayList<>(items);
    changed.set(index, item);
    return changed;
  }
}
