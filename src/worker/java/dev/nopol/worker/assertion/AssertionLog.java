package dev.nopol.worker.assertion;

import dev.nopol.worker.Wire;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** What one test's assertions saw. */
public final class AssertionLog {
  public final List<FailedAssertion> failures = new ArrayList<>();

  /** Mockito's words for the places of stubs that no longer match a call. */
  public final List<String> staleStubs = new ArrayList<>();

  /** Reads a test's probe data. */
  public static AssertionLog read(byte[] bytes) {
    AssertionLog log = new AssertionLog();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (bytes.length > 0) {
        log.staleStubs.addAll(Wire.readTexts(in));
        while (in.available() > 0) {
          log.failures.add(FailedAssertion.read(in));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return log;
  }

  /** No bytes if there is nothing to tell. */
  byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      if (!failures.isEmpty() || !staleStubs.isEmpty()) {
        Wire.writeTexts(out, staleStubs);
      }
      for (FailedAssertion failure : failures) {
        failure.write(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
