package dev.nopol.testing.agent;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import dev.nopol.worker.effects.FileEffects;
import dev.nopol.worker.effects.NetworkEffects;
import dev.nopol.worker.effects.ProcessEffects;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.MethodVisitor;

/**
 * The methods through which every change of a file, connection and process passes in JDK 8 to 25,
 * and what each is to call. A JDK has only some of them.
 */
final class JdkHooks {
  private static final String SECURE_DIRECTORY = "sun/nio/fs/UnixSecureDirectoryStream";

  /** Pushes one argument of a hook, in a method of the class {@code owner}. */
  interface Argument {
    void push(MethodVisitor code, String owner);
  }

  /**
   * One call to weave in.
   *
   * @param method a pattern for the start of a method's name and descriptor
   * @param atReturn whether the call is the method's last act, and not its first
   */
  record Hook(
      String owner, String method, boolean atReturn, Method target, List<Argument> arguments) {}

  private final List<Hook> hooks = new ArrayList<>();
  private String owner = "";

  private JdkHooks() {}

  static List<Hook> all() {
    JdkHooks table = new JdkHooks();
    table.javaIo();
    table.nioProviders();
    table.nioAttributes();
    table.nioSecureDirectories();
    table.sockets();
    table.processes();
    return List.copyOf(table.hooks);
  }

  private void javaIo() {
    owner = "java/io/File";
    before("(createNewFile|mkdir)\\(", "creating", pathOfFile(0));
    before("(delete|deleteOnExit)\\(", "deleting", pathOfFile(0));
    before("renameTo\\(", "moving", pathOfFile(0), pathOfFile(1));
    before("set(LastModified|ReadOnly|\\w+able)\\(", "changingAttributes", pathOfFile(0));
    owner = "java/io/File$TempDirectory";
    after("generateFile\\(", "creating", (code, in) -> code.visitInsn(DUP));
    owner = "java/io/FileOutputStream";
    before("open\\(Ljava/lang/String;Z", "writing", object(1), number(2));
    owner = "java/io/RandomAccessFile";
    before("open\\(Ljava/lang/String;I", "openingForRandomAccess", object(1), number(2));
  }

  private void nioProviders() {
    for (String system : List.of("Unix", "Windows")) {
      owner = "sun/nio/fs/" + system + "FileSystemProvider";
      before("new(Byte|File|AsynchronousFile)Channel\\(", "opening", object(1), object(2));
      before("create(Directory|SymbolicLink)\\(", "creating", object(1));
      before("createLink\\(", "linking", object(1), object(2));
      before("implDelete\\(", "deleting", object(1));
      before("copy\\(", "copyingTo", object(2));
      before("move\\(", "moving", object(1), object(2));
    }
  }

  private void nioAttributes() {
    Argument file =
        (code, in) -> {
          code.visitVarInsn(ALOAD, 0);
          code.visitFieldInsn(GETFIELD, in, "file", "Lsun/nio/fs/UnixPath;");
        };
    owner = "sun/nio/fs/UnixFileAttributeViews$Basic";
    before("setTimes\\(", "changingAttributes", file);
    owner = "sun/nio/fs/UnixFileAttributeViews$Posix";
    before("set(Mode|Owners)\\(", "changingAttributes", file);
    owner = "sun/nio/fs/LinuxDosFileAttributeView";
    before("updateDosAttribute\\(", "changingAttributes", file);
    for (String system : List.of("Linux", "Unix")) {
      owner = "sun/nio/fs/" + system + "UserDefinedFileAttributeView";
      before("(write\\(Ljava/lang/String;Ljava|delete\\()", "changingAttributes", file);
    }
  }

  /** These work relative to an open folder, and Guava deletes trees with them. */
  private void nioSecureDirectories() {
    owner = SECURE_DIRECTORY;
    before("newByteChannel\\(Ljava/nio", "opening", inFolder(0, 1), object(2));
    before("delete(File|Directory)\\(Ljava/nio", "deleting", inFolder(0, 1));
    before("move\\(Ljava/nio", "moving", inFolder(0, 1), inFolder(2, 3));
  }

  private void sockets() {
    // All channels, and since JDK 13 to 15 the classic sockets too.
    owner = "sun/nio/ch/Net";
    String socket = "\\(Ljava/net/ProtocolFamily;Ljava/io/FileDescriptor;Ljava/net/InetAddress;I";
    before("connect" + socket, "connecting", object(2), number(3));
    after("bind" + socket, "bound", JdkHooks::portOfDescriptor);
    owner = "sun/nio/ch/DatagramChannelImpl";
    before("send\\(Ljava/io/FileDescriptor;.*InetSocketAddress;\\)", "sendingTo", object(3));
    owner = "sun/nio/ch/UnixDomainSockets";
    before("connect\\(Ljava/io/FileDescriptor;Ljava/nio", "connectingToFile", object(1));
    before("bind\\(Ljava/io/FileDescriptor;Ljava/nio", "creating", object(1));

    owner = "java/net/AbstractPlainSocketImpl";
    before("doConnect\\(", "connecting", object(1), number(2));
    after("bind\\(", "bound", JdkHooks::localPort);
    owner = "java/net/AbstractPlainDatagramSocketImpl";
    before("connect\\(", "connecting", object(1), number(2));
    after("bind\\(", "bound", JdkHooks::localPort);
    owner = "java/net/DatagramSocket";
    before("send\\(", "sending", object(1));
  }

  private void processes() {
    owner = "java/lang/ProcessImpl";
    before("start\\(", "starting", object(0), object(2));
    owner = "java/lang/ProcessHandleImpl";
    before("destroyProcess\\(", "killing", object(0));
  }

  private void before(String method, String hook, Argument... arguments) {
    hooks.add(new Hook(owner, method, false, named(hook), List.of(arguments)));
  }

  private void after(String method, String hook, Argument... arguments) {
    hooks.add(new Hook(owner, method, true, named(hook), List.of(arguments)));
  }

  private static Method named(String hook) {
    return Stream.of(FileEffects.class, NetworkEffects.class, ProcessEffects.class)
        .flatMap(type -> Stream.of(type.getMethods()))
        .filter(method -> method.getName().equals(hook))
        .findFirst()
        .orElseThrow();
  }

  private static Argument object(int slot) {
    return (code, in) -> code.visitVarInsn(ALOAD, slot);
  }

  private static Argument number(int slot) {
    return (code, in) -> code.visitVarInsn(ILOAD, slot);
  }

  /** The field is what the native code reads, whatever a subclass says. */
  private static Argument pathOfFile(int slot) {
    return (code, in) -> {
      code.visitVarInsn(ALOAD, slot);
      code.visitFieldInsn(GETFIELD, "java/io/File", "path", "Ljava/lang/String;");
    };
  }

  private static Argument inFolder(int folderSlot, int nameSlot) {
    String stream = "sun/nio/fs/UnixDirectoryStream";
    String path = "Ljava/nio/file/Path;";
    return (code, in) -> {
      code.visitVarInsn(ALOAD, folderSlot);
      code.visitTypeInsn(CHECKCAST, SECURE_DIRECTORY);
      code.visitFieldInsn(GETFIELD, SECURE_DIRECTORY, "ds", "L" + stream + ";");
      code.visitMethodInsn(INVOKEVIRTUAL, stream, "directory", "()Lsun/nio/fs/UnixPath;", false);
      code.visitVarInsn(ALOAD, nameSlot);
      code.visitMethodInsn(
          INVOKEINTERFACE, "java/nio/file/Path", "resolve", "(" + path + ")" + path, true);
    };
  }

  private static void localPort(MethodVisitor code, String owner) {
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKEVIRTUAL, owner, "getLocalPort", "()I", false);
  }

  private static void portOfDescriptor(MethodVisitor code, String owner) {
    String address = "java/net/InetSocketAddress";
    code.visitVarInsn(ALOAD, 1);
    code.visitMethodInsn(
        INVOKESTATIC, owner, "localAddress", "(Ljava/io/FileDescriptor;)L" + address + ";", false);
    code.visitMethodInsn(INVOKEVIRTUAL, address, "getPort", "()I", false);
  }
}
