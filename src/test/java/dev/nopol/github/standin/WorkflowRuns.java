package dev.nopol.github.standin;

import static dev.nopol.github.standin.Routes.byId;
import static dev.nopol.github.standin.Routes.is;
import static dev.nopol.github.standin.Routes.list;
import static dev.nopol.github.standin.Routes.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The jobs, logs and artifacts of workflow runs, and the operations that read them. */
public final class WorkflowRuns {
  private final List<ObjectNode> jobs = new ArrayList<>();
  private final List<ObjectNode> artifacts = new ArrayList<>();
  private final Forge forge;
  private final Storage storage;

  /** GitHub answers a download with an address elsewhere. */
  static final class Moved extends RuntimeException {
    private static final long serialVersionUID = 1;

    Moved(String address) {
      super(address);
    }
  }

  WorkflowRuns(Forge forge, Storage storage) {
    this.forge = forge;
    this.storage = storage;
  }

  /** Adds a job whose last step failed. */
  public void failedJob(ObjectNode run, String runner, String log, String... steps) {
    ObjectNode job = partOf(run, jobs, log.getBytes(StandardCharsets.UTF_8));
    job.put("conclusion", "failure").putArray("labels").add(runner);
    for (int i = 0; i < steps.length; i++) {
      job.withArrayProperty("steps")
          .addObject()
          .put("name", steps[i])
          .put("conclusion", i == steps.length - 1 ? "failure" : "success");
    }
  }

  public ObjectNode artifact(ObjectNode run, String name, Map<String, String> files)
      throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(archive)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return partOf(run, artifacts, archive.toByteArray())
        .put("name", name)
        .put("size_in_bytes", archive.size())
        .put("expired", false);
  }

  JsonNode answer(String route, int id, Map<String, String> query) {
    return switch (route) {
      case "GET /actions/runs/N" -> byId(forge.runs, id);
      case "GET /actions/runs" ->
          object()
              .set(
                  "workflow_runs",
                  list(
                      forge.runs.stream()
                          .filter(run -> is(run, "/conclusion", query.get("status")))
                          .filter(run -> is(run, "/head_branch", query.get("branch")))
                          .filter(run -> is(run, "/head_sha", query.get("head_sha")))
                          .filter(run -> is(run, "/event", query.get("event")))));
      case "GET /actions/runs/N/jobs" -> ofRun(id, "jobs", jobs);
      case "GET /actions/runs/N/artifacts" -> ofRun(id, "artifacts", artifacts);
      case "GET /actions/jobs/N/logs" -> throw download(byId(jobs, id));
      case "GET /actions/artifacts/N/zip" -> throw download(byId(artifacts, id));
      default -> throw new IllegalStateException("the stand-in does not know " + route);
    };
  }

  private ObjectNode partOf(ObjectNode run, List<ObjectNode> parts, byte[] content) {
    ObjectNode part = object().put("id", parts.size() + 1).put("stored", storage.put(content));
    parts.add(part.set("run_id", run.get("id")));
    return part;
  }

  private static JsonNode ofRun(int run, String name, List<ObjectNode> parts) {
    return object().set(name, list(parts.stream().filter(part -> is(part, "/run_id", "" + run))));
  }

  private static RuntimeException download(ObjectNode part) {
    return part.path("expired").asBoolean()
        ? new Routes.Refused(410, "Artifact has expired")
        : new Moved(part.get("stored").asText());
  }
}
