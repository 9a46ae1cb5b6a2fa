package dev.nopol.angelic;

import dev.nopol.expression.Printer;
import dev.nopol.source.Change;
import dev.nopol.trace.Directive;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/**
 * Outcomes that make a failing test pass when they are forced on a site.
 *
 * @param directive forces them
 * @param description the outcomes in words
 */
public record AngelicValue(Directive directive, String description) {
  public int action() {
    return directive.change().action();
  }

  static AngelicValue constant(Change change) {
    String outcome =
        change.site().isCondition() ? Printer.print(change.decision()) : change.jump().describe();
    return new AngelicValue(Directive.of(change), outcome);
  }

  static AngelicValue sequence(
      Change unchanged, SortedMap<Integer, Boolean> forced, int executions) {
    List<String> parts = new ArrayList<>();
    for (boolean outcome : List.of(true, false)) {
      List<String> numbers =
          forced.entrySet().stream()
              .filter(turn -> turn.getValue() == outcome)
              .map(turn -> String.valueOf(turn.getKey() + 1))
              .toList();
      if (!numbers.isEmpty()) {
        parts.add(
            (unchanged.site().isCondition() ? String.valueOf(outcome) : unchanged.jump().describe())
                + (numbers.size() == 1 ? " in execution " : " in executions ")
                + String.join(", ", numbers));
      }
    }
    return new AngelicValue(
        Directive.of(unchanged).forcing(forced), String.join(" and ", parts) + " of " + executions);
  }
}
