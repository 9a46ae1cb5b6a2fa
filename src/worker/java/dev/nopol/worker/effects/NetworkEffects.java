package dev.nopol.worker.effects;

import dev.nopol.worker.effects.Effect.Kind;
import java.net.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the JDK calls before it connects or sends a datagram, and after it has bound a port. */
public final class NetworkEffects {
  /** A port stays ours when it is closed: tests find a free one so, and give it to a server. */
  private static final Set<Integer> OWN_PORTS = ConcurrentHashMap.newKeySet();

  private NetworkEffects() {}

  public static void bound(int port) {
    OWN_PORTS.add(port);
  }

  public static void connecting(@Nullable InetAddress address, int port) {
    if (address == null
        || !EffectGuard.isOn()
        || (OWN_PORTS.contains(port) && isThisMachine(address))) {
      return;
    }
    EffectGuard.check(new Effect(Kind.CONNECT, host(address) + ":" + port), false);
  }

  public static void sendingTo(InetSocketAddress target) {
    connecting(target.getAddress(), target.getPort());
  }

  /** A packet without an address goes where its socket is connected. */
  public static void sending(@Nullable DatagramPacket packet) {
    if (packet != null) {
      connecting(packet.getAddress(), packet.getPort());
    }
  }

  public static void connectingToFile(Path socket) {
    Path file = EffectGuard.isOn() ? RealPaths.content(socket) : null;
    if (file != null && !FileEffects.isOwn(file)) {
      EffectGuard.check(new Effect(Kind.CONNECT, file.toString()), false);
    }
  }

  /** The name that was looked up, if any, since it may resolve to another address each time. */
  private static String host(InetAddress address) {
    if (isLoopback(address)) {
      return "localhost";
    }
    // Unlike getHostName, this asks no name server.
    String name = address.toString().split("/", 2)[0];
    return name.isEmpty() ? address.getHostAddress() : name;
  }

  private static boolean isLoopback(InetAddress address) {
    return address.isLoopbackAddress() || address.isAnyLocalAddress();
  }

  private static boolean isThisMachine(InetAddress address) {
    try {
      return isLoopback(address) || NetworkInterface.getByInetAddress(address) != null;
    } catch (SocketException unknown) {
      return false;
    }
  }
}
