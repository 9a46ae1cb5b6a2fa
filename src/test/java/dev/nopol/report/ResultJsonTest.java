package dev.nopol.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nopol.base.Golden;
import dev.nopol.base.UserException;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultJsonTest {
  @Test
  void keepsTheFormatThatUsersStore() throws IOException {
    String stored = ResultJson.write(Samples.repaired());
    Golden.assertMatches("report/repaired.json", stored);
    assertThat(read(stored)).isEqualTo(Samples.repaired());
  }

  @Test
  void opensWhatTheFirstReleaseWrote() throws IOException {
    assertThat(read(Samples.golden("released/repaired.json")))
        .usingRecursiveComparison()
        .ignoringFields("failingTests.file", "failingTests.line")
        .isEqualTo(Samples.repaired());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"repaired", "since", "partial", "flaky", "694fd26-fault", "694fd26/result"})
  void losesNoFieldThatAReleaseWrote(String name) throws IOException {
    String stored = Samples.golden("released/" + name + ".json");
    ObjectMapper json = new ObjectMapper();
    assertHolds(json.readTree(ResultJson.write(read(stored))), json.readTree(stored));
  }

  private static void assertHolds(JsonNode now, JsonNode stored) {
    if (stored.isObject()) {
      stored.forEachEntry((name, value) -> assertHolds(now.path(name), value));
    } else if (stored.isArray()) {
      assertThat(now).hasSameSizeAs(stored);
      IntStream.range(0, stored.size()).forEach(i -> assertHolds(now.get(i), stored.get(i)));
    } else {
      assertThat(now).isEqualTo(stored);
    }
  }

  @Test
  void readsBackFlakyTestsAndBareResults() {
    for (Result result :
        List.of(
            Samples.flaky(),
            Samples.changedBehaviour(),
            Result.of("localize", Status.ERROR, "why"))) {
      assertThat(read(ResultJson.write(result))).isEqualTo(result);
    }
  }

  @Property(tries = 200, seed = "1")
  void anyTextSurvivesAsAsciiThatCommandsNoRunner(@ForAll String text) {
    Result result = Samples.quoting(text + "##[error]\uD800");
    String json = ResultJson.write(result);
    assertThat(json).isASCII().doesNotContain("##[");
    assertThat(read(json)).isEqualTo(result);
  }

  @Test
  void skipsUnknownFields() {
    String newer =
        ResultJson.write(Samples.repaired()).replace("\"line\":", "\"extra\": [{}], \"line\":");
    assertThat(read(newer)).isEqualTo(Samples.repaired());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "schema": 1          | "schema": 2               | schema must be 1
      "status": "repaired" | "status": "REPAIRED"      | status must be one of [repaired, green
      "status": "repaired" | "status": "green"         | reason must be a string
      "patches": [         | "patches": [], "other": [ | patches must be non-empty
      "line": 23           | "line": 2.5               | suspects[0].line must be a whole number
      "line": 23           | "line": 0                 | line must be 1 or more
      "index": 1           | "index": 2                | shard is out of range
      "ISO-8859-1"         | "no such"                 | encoding must be the name of a charset
      "cost": 1.5          | "cost": 1e999             | cost must be a number
      "probability": null  | "probability": 1.5        | probability must be between 0 and 1
      "diagnosis": null    | "diagnosis": {}           | diagnosis.kind has no value
      "notes": [           | "notes": [null,           | notes[0] has no value
      "notes": [           | "notes": [7,              | notes[0] must be a string
      "notes": [           | "notes": "", "other": [   | notes must be an array
      "testCount": 8       | "testCount": -8           | testCount must be a whole number
      "testCount": 8       | "count": 8                | testCount has no value
      "buildPassed": true  | "buildPassed": 1          | buildPassed must be true or false
      "confidence": "high" | "confidence": 2           | confidence must be one of [low, medium, high]
      "pos": "3.0"         | "@all": 3                 | evidence.rows[0].values must be a string
      "pos": "3.0"         | "@all": null              | evidence.rows[0].values has no value
      "testCount": 8       | "schema": 1               | not well-formed
      """)
  void namesTheFieldThatIsWrong(String good, String bad, String message) {
    String json = ResultJson.write(Samples.repaired()).replace(good, bad);
    assertThatThrownBy(() -> read(json))
        .isInstanceOf(UserException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("@all");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[]", "{}", "{", "{} {}", "\0\0\0\1"})
  void refusesJunk(String junk) {
    assertThatThrownBy(() -> read(junk)).isInstanceOf(UserException.class);
  }

  @Test
  void refusesHugeAndDeepInput() {
    assertThatThrownBy(() -> ResultJson.read(new byte[ResultJson.MAX_BYTES + 1]))
        .hasMessageContaining("larger than 16 MB");
    assertThatThrownBy(() -> read("[".repeat(100_000))).isInstanceOf(UserException.class);
  }

  private static Result read(String json) {
    return ResultJson.read(json.getBytes(UTF_8));
  }
}
