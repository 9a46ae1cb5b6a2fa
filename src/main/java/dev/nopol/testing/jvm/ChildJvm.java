package dev.nopol.testing.jvm;

import dev.nopol.base.Deadline;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.OutputTail;
import dev.nopol.base.Subprocess;
import dev.nopol.base.UserException;
import dev.nopol.worker.Wire;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A child JVM and the loopback connection to it. */
final class ChildJvm implements AutoCloseable {
  private static final int TICK_MILLIS = 100;
  private static final int KEPT_OUTPUT_BYTES = 4000;
  private static final int PASSWORD_MILLIS = 10_000;
  private static final Duration TIME_TO_END = Duration.ofSeconds(2);
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Subprocess process;
  private final OutputTail output;
  private final Socket socket;
  private final DataInputStream in;
  private final DataOutputStream out;
  private volatile Deadline patience;

  private ChildJvm(Subprocess process, OutputTail output, Socket socket, Deadline deadline)
      throws IOException {
    this.process = process;
    this.output = output;
    this.socket = socket;
    patience = deadline;
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(TICK_MILLIS);
    in =
        new DataInputStream(new BufferedInputStream(new Patient(socket.getInputStream()), 1 << 16));
    out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), 1 << 16));
  }

  /** Starts a JVM and waits for its call. */
  static ChildJvm start(ProcessBuilder command, Deadline deadline) {
    Subprocess process = null;
    try (ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
      process = Subprocess.start(command.redirectErrorStream(true));
      OutputTail output = OutputTail.of(process.process().getInputStream(), KEPT_OUTPUT_BYTES);
      byte[] password = invite(process.process(), server);
      server.setSoTimeout(TICK_MILLIS);
      while (process.process().isAlive()) {
        if (deadline.passed() || Thread.currentThread().isInterrupted()) {
          throw new OutOfTime("starting a JVM");
        }
        Socket socket = accept(server, password);
        if (socket != null) {
          ChildJvm started = new ChildJvm(process, output, socket, deadline);
          process = null;
          return started;
        }
      }
      throw didNotStart(output.text());
    } catch (IOException e) {
      throw didNotStart(e.toString());
    } finally {
      if (process != null) {
        process.close();
      }
    }
  }

  static UserException didNotStart(String why) {
    return new UserException(
        "A JVM for the project did not start. Check its JDK and the JVM arguments of its tests. It said: "
            + why.strip());
  }

  /**
   * Reads throw {@link InterruptedIOException} once the moment given to {@link #waitUntil} passes.
   */
  DataInputStream in() {
    return in;
  }

  DataOutputStream out() {
    return out;
  }

  void waitUntil(Deadline limit) {
    patience = limit;
  }

  /** How a JVM that hung up ended, and the last that it printed. */
  String lastWords() {
    boolean ended = process.waitUntil(Deadline.after(TIME_TO_END));
    return (ended
            ? "exit code " + process.process().exitValue() + " " + output.text()
            : "connection lost")
        .strip();
  }

  @Override
  public void close() {
    process.close();
    try {
      socket.close();
    } catch (IOException alreadyBroken) {
      // There is nothing left to release.
    }
  }

  private static byte[] invite(Process child, ServerSocket server) {
    byte[] password = new byte[16];
    RANDOM.nextBytes(password);
    try {
      DataOutputStream invitation = new DataOutputStream(child.getOutputStream());
      Wire.writeBytes(invitation, server.getInetAddress().getAddress());
      invitation.writeInt(server.getLocalPort());
      Wire.writeBytes(invitation, password);
      invitation.flush();
    } catch (IOException endedAtOnce) {
      // Its output says why.
    }
    return password;
  }

  /** The child's connection; null if nobody has called yet, or a stranger has. */
  private static @Nullable Socket accept(ServerSocket server, byte[] password) throws IOException {
    Socket socket = null;
    try {
      socket = server.accept();
      socket.setSoTimeout(PASSWORD_MILLIS);
      if (Arrays.equals(password, socket.getInputStream().readNBytes(password.length))) {
        return socket;
      }
    } catch (SocketTimeoutException notYet) {
      // The caller looks at the process and the deadline, and asks again.
    }
    if (socket != null) {
      socket.close();
    }
    return null;
  }

  /** Waits in short slices, so that a deadline or an interrupt ends a read. */
  private final class Patient extends FilterInputStream {
    Patient(InputStream stream) {
      super(stream);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      while (!patience.passed() && !Thread.currentThread().isInterrupted()) {
        try {
          return super.read(buffer, offset, length);
        } catch (SocketTimeoutException nothingYet) {
          // Look at the clock again.
        }
      }
      throw new InterruptedIOException();
    }
  }
}
