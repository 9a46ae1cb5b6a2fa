package dev.nopol.report;

import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nopol.base.UserException;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** The format of result.json, which scripts and workflows depend on. */
public final class ResultJson {
  /** The largest result.json that is read; real ones stay under a megabyte. */
  public static final int MAX_BYTES = 16 << 20;

  private static final int SCHEMA = 1;

  private ResultJson() {}

  /** The result as indented, pure ASCII JSON with a final line end. */
  public static String write(Result result) {
    ObjectNode json = RecordBinding.MAPPER.createObjectNode().put("schema", SCHEMA);
    json.setAll(RecordBinding.MAPPER.<ObjectNode>valueToTree(result));
    try {
      // CI runners obey "##[command]" anywhere in a line of their log, where --json ends up.
      return RecordBinding.MAPPER.writeValueAsString(json).replace("##[", "##\\u005B") + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads what {@link #write} wrote. Unknown fields are skipped; anything else that does not fit
   * the schema is a {@link UserException} that names the field and quotes nothing of the input.
   */
  public static Result read(byte[] json) {
    require(json.length <= MAX_BYTES, "it is larger than " + (MAX_BYTES >> 20) + " MB");
    JsonNode tree;
    try {
      // From bytes Jackson would refuse half a surrogate pair in a key, which cut code may end in.
      tree =
          RecordBinding.MAPPER.readTree(
              StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(json)).toString());
    } catch (IOException e) {
      throw invalid("it is not well-formed JSON of a plausible size");
    }
    require(tree.path("schema").intValue() == SCHEMA, "schema must be " + SCHEMA);
    try {
      return checked(RecordBinding.MAPPER.treeToValue(tree, Result.class));
    } catch (JsonMappingException e) {
      throw invalid(RecordBinding.describe(e));
    } catch (IOException e) {
      throw invalid("a number in it is out of range");
    }
  }

  /** What the records promise beyond their types. */
  private static Result checked(Result result) {
    require(
        List.of("repair", "check", "localize", "scan").contains(result.command()),
        "command must be one of repair, check, localize, scan");
    if (result.status() == Status.REPAIRED) {
      require(
          !result.patches().isEmpty()
              || (result.diagnosis() != null
                  && result.diagnosis().testUpdate() != null
                  && result.diagnosis().isUpdateAsked()),
          "patches must be non-empty when the status is repaired");
    } else {
      require(result.reason() != null, "reason must be a string");
    }
    result.patches().forEach(ResultJson::check);
    Diagnosis diagnosis = result.diagnosis();
    if (diagnosis != null) {
      Stream.concat(Stream.ofNullable(diagnosis.undo()), Stream.ofNullable(diagnosis.testUpdate()))
          .forEach(remedy -> checkEncoding(remedy.encoding()));
    }
    return result;
  }

  private static void check(Patch patch) {
    checkEncoding(patch.encoding());
    Double probability = patch.probability();
    require(
        probability == null || (probability >= 0 && probability <= 1),
        "a patch's probability must be between 0 and 1");
    require(!patch.edits().isEmpty(), "a patch's edits must be non-empty");
    for (Edit edit : patch.edits()) {
      require(edit.line() >= 1, "an edit's line must be 1 or more");
      require(!edit.oldLines().isEmpty(), "an edit's oldLines must be non-empty");
    }
  }

  private static void checkEncoding(String name) {
    boolean known;
    try {
      known = Charset.forName(name).canEncode();
    } catch (IllegalArgumentException unknown) {
      known = false;
    }
    require(known, "an encoding must be the name of a charset");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw invalid(otherwise);
    }
  }

  private static UserException invalid(String cause) {
    return new UserException(
        "result.json cannot be read: "
            + cause
            + ". Produce it again with this version of nopol, and do not edit it.");
  }
}
