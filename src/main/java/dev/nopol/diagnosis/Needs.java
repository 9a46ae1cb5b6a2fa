package dev.nopol.diagnosis;

import dev.nopol.diagnosis.change.ExecutedLines;
import dev.nopol.diagnosis.change.ProjectFiles;
import dev.nopol.diagnosis.change.RedTest;
import dev.nopol.project.Project;
import dev.nopol.testing.LineIndex;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What red tests lack in their environment, read from the failures alone: nothing is run. */
public final class Needs {
  private final ProjectFiles files;
  private final UnsetVariables variables;
  private final boolean named;
  private final Map<TestId, Optional<String>> reasons = new HashMap<>();

  /** With {@code named}, the user asked for these tests, and one that timed out is not excused. */
  public Needs(Project project, LineIndex index, boolean named) {
    this.files = new ProjectFiles(project);
    this.variables = new UnsetVariables(files, new ExecutedLines(files, index, List.of()));
    this.named = named;
  }

  /** Whether it may need the tests before it in its class. */
  public boolean isStep(TestResult red) {
    return new RedTest(red, files).isStep();
  }

  public boolean lacksSomething(TestResult red) {
    return reason(red).isPresent();
  }

  public synchronized Optional<String> reason(TestResult red) {
    RedTest test = new RedTest(red, files);
    return reasons.computeIfAbsent(
        red.id(),
        id ->
            variables
                .of(test)
                .or(() -> OutsideNeeds.of(test))
                .or(() -> OutsideNeeds.timeout(test).filter(reason -> !named)));
  }
}
