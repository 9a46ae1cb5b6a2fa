package dev.nopol.github.publish;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Confidence;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Markers outlive the version that wrote them, so these texts must never change. */
class MarkerTest {
  private static final String STORED =
      "<!-- nopol:v1 kind=pull key=ba7816bf8f01cfea content=c0ffee workflow=7 state=live -->\nText";
  private static final Marker MARKER = new Marker("pull", Marker.hash("abc"), "c0ffee", "7", false);

  @Test
  void writesAndReadsVersionOne() {
    assertThat(MARKER.above("Text")).isEqualTo(STORED);
    assertThat(Marker.of(STORED.replace("\n", "\r\n"))).contains(MARKER);
    assertThat(Marker.withdraw(STORED, "Gone."))
        .isEqualTo(
            "<!-- nopol:v1 kind=pull key=ba7816bf8f01cfea content=c0ffee workflow=7 state=withdrawn -->\n> Gone.\n\nText");
  }

  @Test
  void aQuotedMarkerIsNone() {
    assertThat(Marker.of("> " + STORED)).isEmpty();
    assertThat(Marker.of(null)).isEmpty();
  }

  @Test
  void aFingerprintIgnoresWhereTheLineIsAndHowItIsIndented() {
    assertThat(fingerprint(3, "if (a >= b)"))
        .isEqualTo("f311d2c5062f6758")
        .isEqualTo(fingerprint(9, "\tif (a >= b)"));
    assertThat(fingerprint(3, "if (a == b)")).isNotEqualTo(fingerprint(3, "if (a >= b)"));
  }

  private static String fingerprint(int line, String newLine) {
    Edit edit =
        new Edit(
            Edit.Kind.CONDITION, "A.java", line, "", "", List.of("if (a > b)"), List.of(newLine));
    return Marker.fingerprint(
        new Patch(
            List.of(edit), "", "UTF-8", "smt", Confidence.LOW, 0, null, null, null, Map.of()));
  }
}
