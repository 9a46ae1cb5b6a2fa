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
import java.util.Collections;
import java.util.List;

/** Writes and reads the lists and constants in the messages of a challenge. */
final class ListCodec {
  private ListCodec() {}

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
  static <T> List<T> decode(byte[] data, ItemReader<T> reader) {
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
