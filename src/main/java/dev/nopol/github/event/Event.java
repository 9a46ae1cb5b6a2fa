package dev.nopol.github.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nopol.base.UserException;
import dev.nopol.github.runner.Environment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The event that started the job. */
public record Event(String name, JsonNode payload) {

  public static Event from(Environment environment) {
    String name = environment.require("GITHUB_EVENT_NAME");
    Path file = Path.of(environment.require("GITHUB_EVENT_PATH"));
    try {
      return new Event(name, new ObjectMapper().readTree(file.toFile()));
    } catch (IOException e) {
      throw new UserException(
          "GITHUB_EVENT_PATH names " + file + ", which is not readable JSON. Check the file.", e);
    }
  }

  /** The value at a JSON pointer; empty if it is missing or null. */
  public String text(String pointer) {
    JsonNode value = payload.at(pointer);
    return value.isNull() ? "" : value.asText();
  }

  /** Whether the repository at a JSON pointer is another than ours, or has been deleted. */
  boolean isFork(String pointer) {
    return !text(pointer + "/id").equals(text("/repository/id"));
  }

  /** Whether a person asked for this run. */
  public boolean isSomeonesRequest() {
    return name.equals("issue_comment") || name.equals("workflow_dispatch");
  }

  /** The command in a person's new comment, if that is what this event is. */
  public Optional<SlashCommand> command() {
    return name.equals("issue_comment")
            && text("/action").equals("created")
            && !text("/comment/user/type").equals("Bot")
        ? SlashCommand.parse(text("/comment/body"))
        : Optional.empty();
  }
}
