package dev.nopol.worker.challenge;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A challenge's probe plans and probe data. */
public final class Messages {
  /** A plan for probes starts with a length, which is never negative. */
  private static final byte LOG = -1;

  private static final byte REPLAY = -2;

  private Messages() {}

  /** The plan to log what tests do. */
  public static byte[] logPlan() {
    return new byte[] {LOG};
  }

  /** The plan to run the scripts once the first test has ended. */
  public static byte[] replayPlan(List<List<Step>> scripts) {
    byte[] body = encode(scripts, (script, out) -> writeAll(out, script, Step::write));
    byte[] plan = new byte[body.length + 1];
    plan[0] = REPLAY;
    System.arraycopy(body, 0, plan, 1, body.length);
    return plan;
  }

  public static List<LoggedStep> readLog(byte[] data) {
    return decode(data, LoggedStep::read);
  }

  public static List<Reaction> readReactions(byte[] data) {
    return decode(data, Reaction::read);
  }

  static boolean asksForLog(byte[] plan) {
    return plan.length > 0 && plan[0] == LOG;
  }

  static boolean asksForReplay(byte[] plan) {
    return plan.length > 0 && plan[0] == REPLAY;
  }

  static List<List<Step>> readScripts(byte[] plan) {
    return decode(Arrays.copyOfRange(plan, 1, plan.length), in -> readAll(in, Step::read));
  }

  static <T> byte[] encode(List<T> items, ItemWriter<T> writer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      writeAll(out, items, writer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** A JVM that died sends nothing, and project code may have garbled what it did send. */
  private static <T> List<T> decode(byte[] data, ItemReader<T> reader) {
    try {
      return readAll(new DataInputStream(new ByteArrayInputStream(data)), reader);
    } catch (IOException nothingUsable) {
      return Collections.emptyList();
    }
  }

  static <T> void writeAll(DataOutput out, List<T> items, ItemWriter<T> writer) throws IOException {
    out.writeInt(items.size());
    for (T item : items) {
      writer.write(item, out);
    }
  }

  static <T> List<T> readAll(DataInput in, ItemReader<T> reader) throws IOException {
    List<T> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(reader.read(in));
    }
    return items;
  }

  static <T extends Enum<T>> T readOneOf(DataInput in, T[] values) throws IOException {
    String name = in.readUTF();
    for (T value : values) {
      if (value.name().equals(name)) {
        return value;
      }
    }
    throw new IOException("garbled message: " + name);
  }

  interface ItemWriter<T> {
    void write(T item, DataOutput out) throws IOException;
  }

  interface ItemReader<T> {
    T read(DataInput in) throws IOException;
  }
}
