package dev.nopol.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.git.Diffs;
import dev.nopol.git.Remote;
import dev.nopol.github.event.Target;
import dev.nopol.github.verify.Results;
import dev.nopol.report.ResultJson;
import dev.nopol.result.Edit;
import dev.nopol.result.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The merge of a pull request's head into its base, which is what its CI tests. Comments and
 * suggestions belong to the head, so what is found in the merge has to be carried over.
 */
record MergeCommit(Remote remote, String sha, String base, String head) {

  /** Empty unless {@code sha} merges the head into something that adds to it. */
  static Optional<MergeCommit> of(Remote remote, String sha, String head) throws IOException {
    List<String> parents = Target.isSha(sha) ? remote.parents(sha) : List.of();
    return parents.size() == 2
            && parents.get(1).equals(head)
            && !remote.changedFiles(head, sha).isEmpty()
        ? Optional.of(new MergeCommit(remote, sha, parents.get(0), head))
        : Optional.empty();
  }

  /** The result with the head's line numbers, and without a patch to lines that the head lacks. */
  Result onHead(Result found) throws IOException {
    Result result = found;
    for (Edit edit : found.patches().isEmpty() ? List.<Edit>of() : found.patches().get(0).edits()) {
      if (lineInHead(edit.file(), edit.line(), edit.oldLines().size()).isEmpty()) {
        result =
            Results.withoutPatches(
                found,
                "The fix is in code that the base branch brings: `%s` at `%s:%s`. Update this branch first."
                    .formatted(edit.after(), edit.file(), edit.line()));
        break;
      }
    }
    // In JSON every place has the same two fields, whatever it is the place of.
    JsonNode json = new ObjectMapper().readTree(ResultJson.write(result));
    renumber(json);
    String note =
        "CI tested this pull request merged with its base, and so did Nopol. To reproduce that, `git merge %s` first."
            .formatted(base);
    return ResultJson.read(json.toString().getBytes(StandardCharsets.UTF_8))
        .withNotes(Stream.concat(Stream.of(note), result.notes().stream()).toList());
  }

  private void renumber(JsonNode node) throws IOException {
    if (node instanceof ObjectNode place
        && place.path("file").isTextual()
        && place.path("line").isInt()) {
      lineInHead(place.get("file").asText(), place.get("line").asInt(), 1)
          .ifPresent(line -> place.put("line", line));
    }
    for (JsonNode child : node) {
      renumber(child);
    }
  }

  /** Where {@code count} lines of the merge begin in the head; empty if the base changed them. */
  private Optional<Integer> lineInHead(String file, int line, int count) throws IOException {
    int shift = 0;
    for (Diffs.Difference change : Diffs.between(lines(head, file), lines(sha, file))) {
      if (change.end() < line) {
        shift = change.oldEnd() - change.end();
      } else if (change.start() < line - 1 + count) {
        return Optional.empty();
      }
    }
    return Optional.of(line + shift);
  }

  private List<String> lines(String commit, String file) throws IOException {
    byte[] content = file.isEmpty() ? new byte[0] : remote.read(commit, file).orElse(new byte[0]);
    return new String(content, StandardCharsets.ISO_8859_1).lines().toList();
  }
}
