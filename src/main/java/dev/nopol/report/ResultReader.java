package dev.nopol.report;

import dev.nopol.base.Shard;
import dev.nopol.result.Confidence;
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
import dev.nopol.result.Status;
import dev.nopol.result.Suspect;
import dev.nopol.result.TraceRow;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns parsed JSON into a result that keeps the promises of the result records. */
final class ResultReader {
  private ResultReader() {}

  static Result read(JsonObject json) {
    if (json.count("schema") != ResultJson.SCHEMA) {
      throw json.mustBe("schema", String.valueOf(ResultJson.SCHEMA));
    }
    Status status = json.oneOf("status", Status.values(), Status::label);
    List<Patch> patches = json.objects("patches", ResultReader::patch);
    if (status == Status.REPAIRED && patches.isEmpty()) {
      throw json.mustBe("patches", "non-empty when the status is repaired");
    }
    return new Result(
        json.oneOf("command", new String[] {"repair", "localize", "scan"}, name -> name),
        status,
        status == Status.REPAIRED ? json.optionalString("reason") : json.string("reason"),
        json.optionalString("commit"),
        json.optionalString("since"),
        shard(json.object("shard")),
        json.count("testCount"),
        json.objects("failingTests", ResultReader::failingTest),
        json.objects("suspects", ResultReader::suspect),
        patches,
        json.objects("flakyTests", ResultReader::flakyTest),
        json.strings("notes"),
        json.numberMap("timings"),
        json.optionalObject("diagnosis").map(ResultReader::diagnosis).orElse(null),
        json.objectsOrNone("setAside", ResultReader::setAside));
  }

  private static Diagnosis diagnosis(JsonObject json) {
    return new Diagnosis(
        json.oneOf("kind", Diagnosis.Kind.values(), Diagnosis.Kind::label),
        json.string("summary"),
        json.optionalString("commit"),
        json.optionalString("file"),
        json.optionalCount("line"),
        json.strings("tests"),
        json.objectsOrNone("culprit", ResultReader::hunk),
        json.objectsOrNone("signs", ResultReader::sign),
        json.optionalObject("undo").map(ResultReader::remedy).orElse(null),
        json.optionalObject("testUpdate").map(ResultReader::remedy).orElse(null));
  }

  private static Hunk hunk(JsonObject json) {
    return new Hunk(
        json.string("file"),
        json.count("line"),
        json.strings("oldLines"),
        json.strings("newLines"));
  }

  private static Diagnosis.Sign sign(JsonObject json) {
    return new Diagnosis.Sign(json.flag("meant"), json.string("text"));
  }

  private static Diagnosis.Remedy remedy(JsonObject json) {
    return new Diagnosis.Remedy(json.string("diff"), encoding(json));
  }

  private static SetAside setAside(JsonObject json) {
    return new SetAside(json.string("name"), json.string("reason"));
  }

  private static Shard shard(JsonObject json) {
    int index = json.count("index");
    int count = json.count("count");
    if (index < 1 || index > count) {
      throw json.mustBe("index", "between 1 and the count of shards");
    }
    return new Shard(index, count);
  }

  private static FailingTest failingTest(JsonObject json) {
    return new FailingTest(json.string("name"), json.string("message"));
  }

  private static Suspect suspect(JsonObject json) {
    return new Suspect(
        json.string("file"),
        json.count("line"),
        json.number("score"),
        json.count("failing"),
        json.count("passing"),
        json.optionalString("angelicValue"),
        json.string("code"));
  }

  private static Patch patch(JsonObject json) {
    List<Edit> edits = json.objects("edits", ResultReader::edit);
    if (edits.isEmpty()) {
      throw json.mustBe("edits", "non-empty");
    }
    return new Patch(
        edits,
        json.string("diff"),
        encoding(json),
        json.oneOf("synthesizer", new String[] {"smt", "search"}, name -> name),
        json.oneOf("confidence", Confidence.values(), Confidence::label),
        json.number("cost"),
        evidence(json.object("evidence")),
        probability(json));
  }

  private static @Nullable Double probability(JsonObject json) {
    if (!json.has("probability")) {
      return null;
    }
    double probability = json.number("probability");
    if (probability < 0 || probability > 1) {
      throw json.mustBe("probability", "between 0 and 1");
    }
    return probability;
  }

  private static String encoding(JsonObject json) {
    String name = json.string("encoding");
    try {
      if (Charset.forName(name).canEncode()) {
        return name;
      }
    } catch (IllegalArgumentException unknownCharset) {
      // Reported below, without the name that the exception would quote.
    }
    throw json.mustBe("encoding", "the name of a charset");
  }

  private static Edit edit(JsonObject json) {
    int line = json.count("line");
    if (line == 0) {
      throw json.mustBe("line", "1 or more");
    }
    List<String> oldLines = json.strings("oldLines");
    if (oldLines.isEmpty()) {
      throw json.mustBe("oldLines", "non-empty");
    }
    return new Edit(
        json.oneOf("kind", Edit.Kind.values(), Edit.Kind::label),
        json.string("file"),
        line,
        json.string("before"),
        json.string("after"),
        oldLines,
        json.strings("newLines"));
  }

  private static Evidence evidence(JsonObject json) {
    return new Evidence(
        json.strings("fixedTests"),
        json.strings("stillFailing"),
        json.count("provenAgainst"),
        json.flag("buildPassed"),
        json.optionalString("angelicValue"),
        json.strings("reasons"),
        json.objects("rows", ResultReader::row),
        json.optionalString("difference"),
        json.optionalString("testToAdd"),
        json.flag("undoesChange"),
        json.stringsOrNone("doubts"),
        json.objectsOrNone("rivals", ResultReader::rival),
        json.stringsOrNone("challenge"));
  }

  private static Rival rival(JsonObject json) {
    return new Rival(json.string("file"), json.count("line"), json.string("code"));
  }

  private static TraceRow row(JsonObject json) {
    return new TraceRow(
        json.string("test"), json.stringMap("values"), json.string("was"), json.string("needed"));
  }

  private static FlakyTest flakyTest(JsonObject json) {
    return new FlakyTest(
        json.string("name"),
        json.count("failures"),
        json.count("runs"),
        json.string("cause"),
        json.string("explanation"),
        json.optionalString("polluter"),
        json.optionalObject("condition").map(ResultReader::suspect).orElse(null),
        json.objects("rows", ResultReader::row),
        json.optionalString("replay"));
  }
}
