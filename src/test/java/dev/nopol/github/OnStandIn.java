package dev.nopol.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.base.FileTrees;
import dev.nopol.base.Tools;
import dev.nopol.github.standin.Events;
import dev.nopol.github.standin.Forge;
import dev.nopol.github.standin.GitServer;
import dev.nopol.github.standin.StandIn;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a stand-in for GitHub whose main branch holds the faulty {@link Gauge}. */
abstract class OnStandIn {
  static final String OUR_BRANCH = "nopol/repair/main";

  @TempDir Path folder;
  StandIn github;
  Forge forge;
  GitServer git;
  Events events;
  String red;

  @BeforeEach
  void startGitHub() throws IOException {
    Tools.require("git");
    // The build's own user has to pass through.
    folder.toFile().setExecutable(true, false);
    github = new StandIn(folder);
    forge = github.forge;
    git = forge.git;
    events = new Events(forge);
    red = git.commit("main", "", Map.of(Gauge.FILE, Gauge.SOURCE));
  }

  @AfterEach
  void stopGitHub() {
    if (github != null) {
      github.close();
    }
  }

  Job job(Events.Sent event) throws IOException {
    return new Job(folder, github, event);
  }

  Job publish(Events.Sent event, Result... results) throws IOException {
    return job(event).publishing(results).run();
  }

  /** A person's pull request that changes {@code from} to {@code to} in the source. */
  ObjectNode pullRequest(String ref, String from, String to) throws IOException {
    git.commit(ref, red, Map.of(Gauge.FILE, Gauge.SOURCE.replace(from, to)));
    return forge.pull("visitor", ref, "main", "");
  }

  static String head(ObjectNode pull) {
    return text(pull, "/head/sha");
  }

  static String text(JsonNode node, String pointer) {
    return node.at(pointer).asText();
  }

  /** A project's files by their paths, without its build output. */
  static Map<String, String> filesBelow(Path root) throws IOException {
    Map<String, String> files = new HashMap<>();
    for (Path file : FileTrees.files(root, "")) {
      if (!file.startsWith(root.resolve("target"))) {
        files.put(FileTrees.relative(root, file), Files.readString(file));
      }
    }
    return files;
  }
}
