package dev.nopol.github.event;

import java.util.List;

/** What an event asks of the action. */
public sealed interface Trigger {

  /** Nothing; the reason goes to the log. */
  record Ignore(String reason) implements Trigger {}

  /** Only an answer, in Markdown, to the command that started the run. */
  record Answer(String markdown) implements Trigger {}

  /** A workflow passed on a branch or a pull request, so what we posted may be obsolete. */
  record Green(Target target, String workflow) implements Trigger {}

  /**
   * Run the tests of a commit.
   *
   * @param command "repair" or "scan"
   * @param workflow the ID of the workflow that failed, or empty
   * @param updateTests whether a person has said that the change is meant
   */
  record Examine(
      String command, Target target, List<String> tests, String workflow, boolean updateTests)
      implements Trigger {}
}
