package dev.nopol.testing.confinement;

import dev.nopol.worker.effects.Effect;
import dev.nopol.worker.effects.EffectGuard;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads what the {@link EffectGuard}s of some JVMs log in one folder, while they write. */
public final class EffectLog {
  private final Path folder;
  private final Map<Path, Long> offsets = new HashMap<>();

  record Entry(Effect effect, boolean refused) {}

  public EffectLog(Path folder) {
    this.folder = folder;
  }

  /** The entries since the last call. */
  synchronized List<Entry> readNew() {
    List<Entry> entries = new ArrayList<>();
    for (int number = 0; Files.exists(file(number)); number++) {
      Path file = file(number);
      long offset = offsets.getOrDefault(file, 0L);
      if (file.toFile().length() > offset) {
        offsets.put(file, read(file, offset, entries));
      }
    }
    return entries;
  }

  private Path file(int number) {
    return folder.resolve(number + EffectGuard.LOG);
  }

  /** Returns where the last whole entry ends. */
  private static long read(Path file, long offset, List<Entry> entries) {
    long end = offset;
    try (InputStream log = Files.newInputStream(file)) {
      log.skipNBytes(offset);
      byte[] bytes = log.readAllBytes();
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
      while (in.available() > 0) {
        entries.add(new Entry(Effect.read(in), in.readBoolean()));
        end = offset + bytes.length - in.available();
      }
    } catch (EOFException | NoSuchFileException halfWrittenOrClosed) {
      // The next call reads the rest, if there is any.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return end;
  }
}
