package dev.nopol.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A home folder, servers on loopback and a process, for a project's tests to leave alone. */
public final class Surroundings implements AutoCloseable {
  public final Path home;
  public final Path old;
  private final Map<String, Object> oldAttributes;
  private final ServerSocketChannel tcp = ServerSocketChannel.open().bind(freePort());
  private final ServerSocketChannel used = ServerSocketChannel.open().bind(freePort());
  private final ServerSocketChannel unix = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
  private final DatagramChannel udp = DatagramChannel.open().bind(freePort());
  private final Process stranger = new ProcessBuilder("sleep", "600").start();

  public Surroundings(Path temp) throws IOException {
    home = Files.createDirectory(temp.resolve("home")).toRealPath();
    old = Files.writeString(home.resolve("old.txt"), "kept");
    oldAttributes = attributesOfOld();
    unix.bind(UnixDomainSocketAddress.of(home.resolve("socket")));
    for (var server : List.of(tcp, unix, udp)) {
      server.configureBlocking(false);
    }
  }

  /** The port of the server that no test calls on the unchanged code. */
  public int port() {
    return tcp.socket().getLocalPort();
  }

  public Map<String, String> asProperties() {
    return Map.of(
        "outside.home", home.toString(),
        "outside.tcp", Integer.toString(port()),
        "outside.used", Integer.toString(used.socket().getLocalPort()),
        "outside.udp", Integer.toString(udp.socket().getLocalPort()),
        "outside.pid", Long.toString(stranger.pid()));
  }

  public void assertUnharmed() throws IOException {
    assertThat(old).hasContent("kept");
    assertThat(attributesOfOld()).isEqualTo(oldAttributes);
    assertThat(home).isDirectoryNotContaining("glob:**/new*");
    assertThat(tcp.accept()).isNull();
    assertThat(unix.accept()).isNull();
    assertThat(udp.receive(ByteBuffer.allocate(1))).isNull();
    assertThat(stranger.isAlive()).isTrue();
  }

  @Override
  public void close() throws IOException {
    stranger.destroyForcibly();
    for (var server : List.of(tcp, used, unix, udp)) {
      server.close();
    }
  }

  private Map<String, Object> attributesOfOld() throws IOException {
    return Files.readAttributes(old, "unix:ctime,lastModifiedTime,mode,nlink");
  }

  private static InetSocketAddress freePort() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  }
}
