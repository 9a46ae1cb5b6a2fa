package dev.nopol.worker.challenge;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SnapshotTest {
  @Test
  void aResultReadsAsAJavaLiteral() {
    assertThat(Snapshot.shown(new String[] {"say \"hi\"", "a\\b"}))
        .isEqualTo("[\"say \\\"hi\\\"\", \"a\\\\b\"]");
  }
}
