package dev.nopol.worker;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;

/** A child's connection to the controlling JVM, out of reach of whatever the project prints. */
public final class Link {
  public final DataInputStream in;
  public final DataOutputStream out;

  private Link(Socket socket) throws IOException {
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1 << 16));
    out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), 1 << 16));
  }

  /** Calls the port named on standard input, and halts this JVM once that input closes. */
  public static Link open() throws IOException {
    DataInputStream parent = new DataInputStream(System.in);
    InetAddress loopback = InetAddress.getByAddress(Wire.readBytes(parent));
    int port = parent.readInt();
    byte[] password = Wire.readBytes(parent);
    System.setIn(new ByteArrayInputStream(new byte[0]));
    startDaemon("nopol-lifeline", () -> haltAtEndOf(parent));

    Socket socket = new Socket(Proxy.NO_PROXY);
    socket.connect(new InetSocketAddress(loopback, port));
    socket.setTcpNoDelay(true);
    Link link = new Link(socket);
    link.out.write(password);
    link.out.flush();
    return link;
  }

  /** Starts a thread outside the tests' thread group, where they neither count nor stop it. */
  public static void startDaemon(String name, Runnable work) {
    Thread thread = new Thread(Thread.currentThread().getThreadGroup().getParent(), work, name);
    thread.setDaemon(true);
    thread.start();
  }

  private static void haltAtEndOf(InputStream parent) {
    try {
      while (parent.read() >= 0) {
        // Nothing more is sent; only the end matters.
      }
    } catch (IOException gone) {
      // The same as its end.
    }
    Runtime.getRuntime().halt(1);
  }
}
