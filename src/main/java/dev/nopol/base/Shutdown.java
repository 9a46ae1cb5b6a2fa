package dev.nopol.base;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Cleans up when the JVM ends: processes first, so that none still writes to the folders. */
public final class Shutdown {
  private static final Set<Subprocess> PROCESSES = ConcurrentHashMap.newKeySet();
  private static final Set<TempFolder> FOLDERS = ConcurrentHashMap.newKeySet();
  private static volatile boolean begun;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::cleanUp, "clean-up"));
    } catch (IllegalStateException alreadyShuttingDown) {
      begun = true;
    }
  }

  private Shutdown() {}

  /** Creates something that needs cleaning up. */
  interface Creation<T> {
    T create() throws IOException;
  }

  static synchronized Subprocess process(Creation<Subprocess> creation) throws IOException {
    return track(PROCESSES, creation);
  }

  static synchronized TempFolder folder(Creation<TempFolder> creation) throws IOException {
    return track(FOLDERS, creation);
  }

  /** True before any hook runs. The runtime tells only by refusing to change its hooks. */
  public static boolean hasBegun() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException refused) {
      return true;
    }
  }

  static void forget(Subprocess process) {
    PROCESSES.remove(process);
  }

  static void forget(TempFolder folder) {
    FOLDERS.remove(folder);
  }

  private static <T> T track(Set<T> open, Creation<T> creation) throws IOException {
    if (begun) {
      throw new IOException("nopol is shutting down");
    }
    T created = creation.create();
    open.add(created);
    return created;
  }

  private static void cleanUp() {
    synchronized (Shutdown.class) {
      begun = true;
    }
    PROCESSES.forEach(Subprocess::close);
    FOLDERS.forEach(TempFolder::close);
  }
}
