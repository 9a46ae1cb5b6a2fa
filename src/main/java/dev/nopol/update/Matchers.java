package dev.nopol.update;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.nopol.git.Diffs;
import dev.nopol.worker.assertion.Value;
import dev.nopol.worker.assertion.Value.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What each method of AssertJ and Truth, and each Hamcrest matcher, compares its argument with. */
final class Matchers {
  private enum Compares {
    WHOLE(
        "isEqualTo isSameAs isSameInstanceAs isEqualByComparingTo isEquivalentAccordingToCompareTo"
            + " isEqualToIgnoringCase isEqualToIgnoringWhitespace isEqualToIgnoringNewLines"
            + " isEqualToNormalizingNewlines isEqualToNormalizingWhitespace isCloseTo"
            + " containsExactlyElementsOf containsExactlyElementsIn containsExactlyEntriesOf"
            + " containsExactlyInAnyOrderElementsOf containsExactlyInAnyOrderEntriesOf"
            + " is equalTo comparesEqualTo closeTo equals equalsIgnoreCase contentEquals =="),
    SIZE("hasSize hasLength arrayWithSize iterableWithSize aMapWithSize"),
    TO_STRING("hasToString"),
    MESSAGE("hasMessage withMessage"),
    TYPE("isInstanceOf isExactlyInstanceOf"),
    CONTENT("hasValue"),
    ENTRY("containsEntry hasEntry"),
    ELEMENTS("containsExactly arrayContaining"),
    ELEMENTS_IN_ANY_ORDER(
        "containsExactlyInAnyOrder containsOnly containsInAnyOrder arrayContainingInAnyOrder"),
    PART(
        "contains containsString startsWith endsWith hasMessageContaining hasMessageStartingWith"
            + " hasMessageEndingWith withMessageContaining withMessageStartingWith");

    private final String names;

    Compares(String names) {
      this.names = names;
    }
  }

  /** With less of an expected part left, what stands in its place is a guess. */
  private static final double KEPT_OF_A_PART = 2.0 / 3;

  private static final Map<String, Compares> BY_NAME = new HashMap<>();

  static {
    for (Compares each : Compares.values()) {
      List.of(each.names.split(" ")).forEach(name -> BY_NAME.put(name, each));
    }
  }

  private Matchers() {}

  static Set<String> names() {
    return BY_NAME.keySet();
  }

  /** What a matcher that was called with some arguments has to expect of a subject. */
  static Expected read(MethodCallExpr call, List<Value> arguments, Value subject) {
    List<Expression> code = call.getArguments();
    String name = call.getNameAsString();
    Compares compares = BY_NAME.get(name);
    if (compares == null || code.isEmpty() || arguments.isEmpty()) {
      throw NoUpdate.notAValue(call);
    }
    // Hamcrest's `contains` is AssertJ's `containsExactly`.
    boolean isHamcrest = !AssertionSyntax.takesExpectations(call);
    if (name.equals("contains") && subject.isCollection()) {
      compares =
          subject.type.equals(Optional.class.getName())
              ? Compares.CONTENT
              : isHamcrest ? Compares.ELEMENTS : compares;
    }
    Value was = arguments.get(0);
    if (compares == Compares.ELEMENTS || compares == Compares.ELEMENTS_IN_ANY_ORDER) {
      return elements(call, was, subject, compares == Compares.ELEMENTS && !isUnordered(call));
    } else if (compares == Compares.ENTRY) {
      return subject.items.stream()
          .filter(entry -> subject.kind == Kind.MAP && entry.items.get(0).key().equals(was.key()))
          .findFirst()
          .map(entry -> new Expected(code.get(1), arguments.get(1), entry.items.get(1)))
          .orElseThrow(() -> NoUpdate.notAValue(call));
    } else if (name.matches("isCloseTo|closeTo")) {
      return new Expected(code.get(0), was, subject).within(arguments.get(1));
    } else if (code.size() > 1) {
      throw NoUpdate.notAValue(call);
    }
    // A lone argument in the place of several arrives in an array.
    Value one = compares == Compares.PART && was.items.size() == 1 ? was.items.get(0) : was;
    Optional<Value> now = aspect(compares, name, one, subject);
    return new Expected(code.get(0), one, now.orElseThrow(() -> NoUpdate.notAValue(call)));
  }

  /**
   * What has become of a part of a text. Empty unless most of it is there, and nothing just went.
   */
  static Optional<Value> part(String comparison, Value part, Value whole) {
    if (part.kind != Kind.TEXT || whole.kind != Kind.TEXT) {
      return Optional.empty();
    }
    List<String> old = TextAlignment.words(part.text);
    List<String> all = TextAlignment.words(whole.text);
    int best = 0;
    String found = "";
    for (int start = 0; start < all.size() && old.size() * (long) all.size() < 1_000_000; start++) {
      if (comparison.matches(".*[sS]tart.*") ? start > 0 : !beginsLike(old, all, start)) {
        continue;
      }
      List<String> window = all.subList(start, Math.min(all.size(), start + 2 * old.size()));
      int lost = 0;
      int end = window.size();
      for (Diffs.Difference run : Diffs.fewestBetween(old, window)) {
        lost += String.join("", old.subList(run.oldStart(), run.oldEnd())).length();
        if (run.end() == window.size()) {
          end = Math.min(end, run.start() + run.oldEnd() - run.oldStart());
        }
      }
      if (part.text.length() - lost > best) {
        best = part.text.length() - lost;
        found = String.join("", window.subList(0, end));
      }
    }
    return best > KEPT_OF_A_PART * part.text.length() && !part.text.contains(found)
        ? Optional.of(Value.text(found))
        : Optional.empty();
  }

  /** A message in other words is expected whole, unless it has only lost some of the part. */
  static Optional<Value> partOfAMessage(String comparison, Value part, Value message) {
    return part(comparison, part, message)
        .or(
            () ->
                Optional.of(message)
                    .filter(
                        whole ->
                            whole.kind == Kind.TEXT
                                && whole.text.lines().count() == 1
                                && !part.text.contains(whole.text)));
  }

  /** Whether one of the first words stands where it would if the part began here. */
  private static boolean beginsLike(List<String> part, List<String> all, int start) {
    return IntStream.range(0, Math.min(3, Math.min(part.size(), all.size() - start)))
        .anyMatch(i -> !part.get(i).isBlank() && part.get(i).equals(all.get(start + i)));
  }

  private static Optional<Value> aspect(Compares compares, String name, Value was, Value subject) {
    Optional<Value> message = subject.field(Value.MESSAGE).filter(text -> text.kind == Kind.TEXT);
    return switch (compares) {
      case SIZE ->
          subject.isCollection() || subject.kind == Kind.TEXT
              ? Optional.of(Value.number(subject.items.size() + subject.text.length()))
              : Optional.empty();
      case TO_STRING -> Optional.of(Value.text(subject.toString()));
      case MESSAGE -> message;
      case TYPE ->
          subject
              .field(Value.THROWER)
              .map(thrower -> Value.of(Kind.CLASS, thrower.text, subject.type));
      case CONTENT -> subject.items.stream().findFirst();
      case PART ->
          name.contains("Message")
              ? partOfAMessage(name, was, message.orElse(subject))
              : part(name, was, subject);
      default -> Optional.of(subject);
    };
  }

  private static Expected elements(MethodCallExpr call, Value was, Value subject, boolean ordered) {
    if (!subject.isCollection() || subject.items.isEmpty() || was.kind != Kind.LIST) {
      throw NoUpdate.notAValue(call);
    }
    Kind kind = ordered ? Kind.LIST : Kind.SET;
    boolean spread = call.getArguments().size() > 1 || was.items.size() == 1;
    return new Expected(
        call.getArguments(),
        spread,
        Value.of(kind, "", was.items),
        Value.of(kind, "", subject.items),
        0);
  }

  /** Truth's {@code containsExactly} asks for an order only by {@code inOrder()}. */
  private static boolean isUnordered(MethodCallExpr call) {
    return call.findCompilationUnit().orElseThrow().getImports().stream()
            .anyMatch(it -> it.getNameAsString().startsWith("com.google.common.truth"))
        && !(call.getParentNode().orElseThrow() instanceof MethodCallExpr);
  }
}
