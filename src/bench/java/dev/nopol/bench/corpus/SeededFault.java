package dev.nopol.bench.corpus;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * A fault that was drawn at random.
 *
 * @param aside whether it is kept out of sight while the product is tuned
 * @param failures the methods that catch it, by their class
 */
public record SeededFault(
    String id,
    Kind kind,
    boolean aside,
    boolean hangs,
    String release,
    String file,
    int line,
    List<Splice> splices,
    Map<String, List<String>> failures)
    implements Case {

  /** What the fault does to the code. */
  public enum Kind {
    OPERATOR,
    CONSTANT,
    VARIABLE,
    CLAUSE,
    GUARD,
    ARITHMETIC,
    ARGUMENT;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    public boolean isInCondition() {
      return this != ARITHMETIC && this != ARGUMENT;
    }
  }

  public SeededFault forTuning() {
    return new SeededFault(id, kind, false, hangs, release, file, line, splices, failures);
  }

  @Override
  public List<String> failingTests() {
    return failures.entrySet().stream()
        .flatMap(entry -> entry.getValue().stream().map(method -> entry.getKey() + "#" + method))
        .toList();
  }

  @Override
  public Set<Group> groups() {
    return kind.isInCondition()
        ? Set.of(Group.SEEDED, aside ? Group.ASIDE : Group.TUNING)
        : Set.of(Group.NO_CONDITION);
  }

  @Override
  public String spoil(String fixed, Corpus corpus) {
    return Splice.apply(splices, fixed);
  }
}
