package dev.nopol.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Evidence;
import dev.nopol.result.FailingTest;
import dev.nopol.result.FlakyTest;
import dev.nopol.result.Hunk;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Rival;
import dev.nopol.result.SetAside;
import dev.nopol.result.Suspect;
import dev.nopol.result.TraceRow;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a result through Jackson's streaming API, which starts far faster than its mapper. */
final class ResultWriter {
  private final JsonGenerator json;

  private ResultWriter(JsonGenerator json) {
    this.json = json;
  }

  static String write(Result result) {
    StringWriter text = new StringWriter();
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    try (JsonGenerator json = factory.createGenerator(text).setPrettyPrinter(layout())) {
      new ResultWriter(json).object(result, ResultWriter::result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // CI runners obey "##[command]" anywhere in a line of their log, where --json ends up.
    return text.toString().replace("##[", "##\\u005B") + "\n";
  }

  private static DefaultPrettyPrinter layout() {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    return new DefaultPrettyPrinter(
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator(""))
        .withObjectIndenter(indenter)
        .withArrayIndenter(indenter);
  }

  private void result(Result result) throws IOException {
    json.writeNumberField("schema", ResultJson.SCHEMA);
    json.writeStringField("command", result.command());
    json.writeStringField("status", result.status().label());
    json.writeStringField("reason", result.reason());
    optional("diagnosis", result.diagnosis(), ResultWriter::diagnosis);
    json.writeStringField("commit", result.commit());
    json.writeStringField("since", result.since());
    json.writeObjectFieldStart("shard");
    json.writeNumberField("index", result.shard().index());
    json.writeNumberField("count", result.shard().count());
    json.writeEndObject();
    json.writeNumberField("testCount", result.testCount());
    objects("failingTests", result.failingTests(), ResultWriter::failingTest);
    objects("setAside", result.setAside(), ResultWriter::setAside);
    objects("suspects", result.suspects(), ResultWriter::suspect);
    objects("patches", result.patches(), ResultWriter::patch);
    objects("flakyTests", result.flakyTests(), ResultWriter::flakyTest);
    strings("notes", result.notes());
    json.writeObjectFieldStart("timings");
    for (Map.Entry<String, Double> phase : result.timings().entrySet()) {
      json.writeNumberField(phase.getKey(), phase.getValue());
    }
    json.writeEndObject();
  }

  private void diagnosis(Diagnosis diagnosis) throws IOException {
    json.writeStringField("kind", diagnosis.kind().label());
    json.writeStringField("summary", diagnosis.summary());
    json.writeStringField("commit", diagnosis.commit());
    json.writeStringField("file", diagnosis.file());
    json.writeObjectField("line", diagnosis.line());
    strings("tests", diagnosis.tests());
    objects("culprit", diagnosis.culprit(), ResultWriter::hunk);
    objects("signs", diagnosis.signs(), ResultWriter::sign);
    optional("undo", diagnosis.undo(), ResultWriter::remedy);
    optional("testUpdate", diagnosis.testUpdate(), ResultWriter::remedy);
  }

  private void hunk(Hunk hunk) throws IOException {
    json.writeStringField("file", hunk.file());
    json.writeNumberField("line", hunk.line());
    strings("oldLines", hunk.oldLines());
    strings("newLines", hunk.newLines());
  }

  private void sign(Diagnosis.Sign sign) throws IOException {
    json.writeBooleanField("meant", sign.meant());
    json.writeStringField("text", sign.text());
  }

  private void remedy(Diagnosis.Remedy remedy) throws IOException {
    json.writeStringField("diff", remedy.diff());
    json.writeStringField("encoding", remedy.encoding());
  }

  private void setAside(SetAside test) throws IOException {
    json.writeStringField("name", test.name());
    json.writeStringField("reason", test.reason());
  }

  private void failingTest(FailingTest test) throws IOException {
    json.writeStringField("name", test.name());
    json.writeStringField("message", test.message());
  }

  private void suspect(Suspect suspect) throws IOException {
    json.writeStringField("file", suspect.file());
    json.writeNumberField("line", suspect.line());
    json.writeNumberField("score", suspect.score());
    json.writeNumberField("failing", suspect.failing());
    json.writeNumberField("passing", suspect.passing());
    json.writeStringField("angelicValue", suspect.angelicValue());
    json.writeStringField("code", suspect.code());
  }

  private void patch(Patch patch) throws IOException {
    objects("edits", patch.edits(), ResultWriter::edit);
    json.writeStringField("diff", patch.diff());
    json.writeStringField("encoding", patch.encoding());
    json.writeStringField("synthesizer", patch.synthesizer());
    json.writeStringField("confidence", patch.confidence().label());
    json.writeObjectField("probability", patch.probability());
    json.writeNumberField("cost", patch.cost());
    json.writeFieldName("evidence");
    object(patch.evidence(), ResultWriter::evidence);
  }

  private void edit(Edit edit) throws IOException {
    json.writeStringField("kind", edit.kind().label());
    json.writeStringField("file", edit.file());
    json.writeNumberField("line", edit.line());
    json.writeStringField("before", edit.before());
    json.writeStringField("after", edit.after());
    strings("oldLines", edit.oldLines());
    strings("newLines", edit.newLines());
  }

  private void evidence(Evidence evidence) throws IOException {
    strings("fixedTests", evidence.fixedTests());
    strings("stillFailing", evidence.stillFailing());
    json.writeNumberField("provenAgainst", evidence.provenAgainst());
    json.writeBooleanField("buildPassed", evidence.buildPassed());
    json.writeStringField("angelicValue", evidence.angelicValue());
    strings("reasons", evidence.reasons());
    strings("doubts", evidence.doubts());
    objects("rivals", evidence.rivals(), ResultWriter::rival);
    strings("challenge", evidence.challenge());
    objects("rows", evidence.rows(), ResultWriter::row);
    json.writeStringField("difference", evidence.difference());
    json.writeStringField("testToAdd", evidence.testToAdd());
    json.writeBooleanField("undoesChange", evidence.undoesChange());
  }

  private void rival(Rival rival) throws IOException {
    json.writeStringField("file", rival.file());
    json.writeNumberField("line", rival.line());
    json.writeStringField("code", rival.code());
  }

  private void row(TraceRow row) throws IOException {
    json.writeStringField("test", row.test());
    json.writeObjectFieldStart("values");
    for (Map.Entry<String, String> value : row.values().entrySet()) {
      json.writeStringField(value.getKey(), value.getValue());
    }
    json.writeEndObject();
    json.writeStringField("was", row.was());
    json.writeStringField("needed", row.needed());
  }

  private void flakyTest(FlakyTest test) throws IOException {
    json.writeStringField("name", test.name());
    json.writeNumberField("failures", test.failures());
    json.writeNumberField("runs", test.runs());
    json.writeStringField("cause", test.cause());
    json.writeStringField("explanation", test.explanation());
    json.writeStringField("polluter", test.polluter());
    optional("condition", test.condition(), ResultWriter::suspect);
    objects("rows", test.rows(), ResultWriter::row);
    json.writeStringField("replay", test.replay());
  }

  private void strings(String name, List<String> values) throws IOException {
    json.writeArrayFieldStart(name);
    for (String value : values) {
      json.writeString(value);
    }
    json.writeEndArray();
  }

  private <T> void objects(String name, List<T> values, Fields<T> fields) throws IOException {
    json.writeArrayFieldStart(name);
    for (T value : values) {
      object(value, fields);
    }
    json.writeEndArray();
  }

  private <T> void optional(String name, @Nullable T value, Fields<T> fields) throws IOException {
    json.writeFieldName(name);
    if (value == null) {
      json.writeNull();
    } else {
      object(value, fields);
    }
  }

  private <T> void object(T value, Fields<T> fields) throws IOException {
    json.writeStartObject();
    fields.write(this, value);
    json.writeEndObject();
  }

  private interface Fields<T> {
    void write(ResultWriter writer, T value) throws IOException;
  }
}
