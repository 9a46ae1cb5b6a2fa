package dev.nopol.base;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;

/** Spreads independent work over threads. */
public final class Parallel {
  private Parallel() {}

  /** Does each piece of work on a thread of its own, which does not keep the JVM alive. */
  public static Executor daemon(String name) {
    return work -> {
      Thread thread = new Thread(work, name);
      thread.setDaemon(true);
      thread.start();
    };
  }

  /** The results in the order of the items; the first exception is thrown as it was. */
  public static <T, R> List<R> map(ExecutorService threads, List<T> items, Function<T, R> work) {
    List<CompletableFuture<R>> started =
        items.stream()
            .map(item -> CompletableFuture.supplyAsync(() -> work.apply(item), threads))
            .toList();
    try {
      return started.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException e) {
      started.forEach(future -> future.cancel(false));
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
