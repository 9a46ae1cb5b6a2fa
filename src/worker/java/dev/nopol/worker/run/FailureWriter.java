package dev.nopol.worker.run;

import dev.nopol.worker.Wire;
import dev.nopol.worker.loading.ClassStore;
import dev.nopol.worker.meter.Abort;
import dev.nopol.worker.meter.Meter;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends what a test threw, cut to a bounded size. */
final class FailureWriter {
  private static final String EFFECTS = "dev.nopol.worker.effects.";
  private static final int MAX_CAUSES = 8;
  private static final int MAX_MESSAGE_CHARS = 10_000;
  private static final int MAX_FRAMES = 200;

  private FailureWriter() {}

  /** Encodes the chain of causes. This may run project code, so it precedes any writing. */
  static byte[] encode(@Nullable Throwable thrown, ClassStore project) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    Throwable next = thrown;
    for (int depth = 0; next != null && depth < MAX_CAUSES; depth++, next = next.getCause()) {
      out.writeBoolean(true);
      Wire.writeText(out, next instanceof Abort ? "" : next.getClass().getName());
      Wire.writeText(out, message(next));
      List<StackTraceElement> frames = frames(next, project);
      out.writeInt(frames.size());
      for (StackTraceElement frame : frames) {
        Wire.writeText(out, frame.getClassName());
        Wire.writeText(out, frame.getMethodName());
        Wire.writeText(out, Objects.toString(frame.getFileName(), ""));
        out.writeInt(frame.getLineNumber());
      }
    }
    out.writeBoolean(false);
    return bytes.toByteArray();
  }

  private static String message(Throwable thrown) {
    try {
      String message = Objects.toString(thrown.getMessage(), "");
      return message.substring(0, Math.min(message.length(), MAX_MESSAGE_CHARS));
    } catch (RuntimeException | Error brokenGetter) {
      return "";
    }
  }

  private static List<StackTraceElement> frames(Throwable thrown, ClassStore project) {
    StackTraceElement[] stack = thrown.getStackTrace();
    if (stack == null) {
      return Collections.emptyList();
    }
    int end = stack.length;
    while (end > 0 && !project.has(stack[end - 1].getClassName())) {
      end--;
    }
    int start = 0;
    while (start < end && isOurCheck(stack[start])) {
      start++;
    }
    return Arrays.asList(stack).subList(start, Math.min(end == 0 ? stack.length : end, MAX_FRAMES));
  }

  private static boolean isOurCheck(StackTraceElement frame) {
    return frame.getClassName().equals(Meter.class.getName())
        || frame.getClassName().startsWith(EFFECTS);
  }
}
