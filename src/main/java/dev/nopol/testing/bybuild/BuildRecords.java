package dev.nopol.testing.bybuild;

import dev.nopol.base.FileTrees;
import dev.nopol.project.ReportedTest;
import dev.nopol.worker.Wire;
import dev.nopol.worker.run.BuildRecorder;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What the {@link BuildRecorder}s of one build wrote down, handed out test by test. */
final class BuildRecords {
  private static final Note NOTHING = new Note("", "", "", "", 0, new int[0], new byte[0]);

  private final List<Note> notes = new ArrayList<>();

  /**
   * One run of a test method; or, without names, what a JVM did after its last.
   *
   * @param cutOffAs the name of an {@link Outcome} if the meter ended the test; otherwise empty
   * @param refusal the first effect that it was refused; otherwise empty
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Note(
      String className,
      String method,
      String cutOffAs,
      String refusal,
      long steps,
      int[] lines,
      byte[] probeData) {}

  BuildRecords(Path folder) throws IOException {
    for (Path file : FileTrees.files(folder, BuildRecorder.NOTES)) {
      try (DataInputStream in =
          new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
        while (in.available() > 0) {
          notes.add(
              new Note(
                  Wire.readText(in),
                  Wire.readText(in),
                  Wire.readText(in),
                  Wire.readText(in),
                  in.readLong(),
                  Wire.readInts(in),
                  Wire.readBytes(in)));
        }
      } catch (EOFException killedWhileWriting) {
        // The tests before that are whole.
      }
    }
  }

  /** Whether a test was refused an effect, and no JVM was refused one after its last test. */
  boolean blameOnlyTests() {
    List<Note> refused = notes.stream().filter(note -> !note.refusal.isEmpty()).toList();
    return !refused.isEmpty() && refused.stream().noneMatch(note -> note.method.isEmpty());
  }

  /** The next note about a test that ran; for one that never began, what no test has claimed. */
  Note take(ReportedTest test) {
    for (Iterator<Note> each = notes.iterator(); each.hasNext(); ) {
      Note note = each.next();
      if (!note.method.isEmpty()
          && note.method.equals(test.method())
          && ReportedTest.outermost(note.className).equals(test.outerClass())) {
        each.remove();
        return note;
      }
    }
    return notes.stream().filter(note -> note.method.isEmpty()).findFirst().orElse(NOTHING);
  }
}
