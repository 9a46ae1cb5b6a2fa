package dev.nopol.backtest;

import dev.nopol.backtest.pick.Scenario;
import dev.nopol.git.StagedHistory;
import dev.nopol.repair.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A case on disk. Each method checks one of its versions out and says how to ask about it. */
final class StagedBuild implements AutoCloseable {
  private final ProjectHistory project;
  private final Scenario scenario;
  private final Path root;
  private final StagedHistory staged;
  private final String base;
  private final String red;

  StagedBuild(ProjectHistory project, Scenario scenario, Path root) throws IOException {
    this.project = project;
    this.scenario = scenario;
    this.root = root;
    this.staged = project.borrow(root);
    String parent = scenario.parent();
    this.base =
        scenario.baseFiles().isEmpty()
            ? parent
            : staged.commit(parent, parent, scenario.baseFiles(), "Add tests\n");
    this.red = staged.commit(base, scenario.like(), scenario.redFiles(), scenario.message());
  }

  Path root() {
    return root;
  }

  /** The last good commit. */
  Request base() throws IOException {
    staged.checkOut(base);
    return project.requestAt(root, List.of(), null);
  }

  /** The red commit, with the last good one as {@code --since}, as the Action would give it. */
  Request red(List<String> tests) throws IOException {
    staged.checkOut(red);
    return project.requestAt(root, tests, base);
  }

  /** The maintainers' answer. It enters the repository only now, after Nopol has given its own. */
  Request answered() throws IOException {
    Map<String, Optional<byte[]>> files = new HashMap<>();
    scenario.fixedFiles().forEach((path, content) -> files.put(path, Optional.of(content)));
    String like = scenario.pick().kind().isAnsweredInTests() ? scenario.pick().commit() : red;
    staged.checkOut(staged.commit(red, like, files, "The maintainers' answer\n"));
    return project.requestAt(root, List.of(), null);
  }

  @Override
  public void close() {
    staged.close();
  }
}
