package dev.nopol.worker.run;

import dev.nopol.worker.loading.ClassStore;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Properties;
import java.util.TimeZone;

/** What tests can change for a whole JVM, as it was before the first of them ran. */
public final class JvmState {
  private static final int MAX_LEFTOVER_THREADS = 64;
  private static final int GRACE_MILLIS = 20;

  private final Properties properties = (Properties) System.getProperties().clone();
  private final Locale locale = Locale.getDefault();
  private final Locale formatLocale = Locale.getDefault(Locale.Category.FORMAT);
  private final Locale displayLocale = Locale.getDefault(Locale.Category.DISPLAY);
  private final InputStream in = System.in;
  private final Thread testThread = Thread.currentThread();

  /** Puts it all back, and sends what tests print to nowhere. */
  public void restore() {
    Thread.interrupted();
    if (!properties.equals(System.getProperties())) {
      System.setProperties((Properties) properties.clone());
    }
    Locale.setDefault(locale);
    Locale.setDefault(Locale.Category.FORMAT, formatLocale);
    Locale.setDefault(Locale.Category.DISPLAY, displayLocale);
    TimeZone.setDefault(null);
    System.setIn(in);
    System.setOut(new PrintStream(new Discard()));
    System.setErr(new PrintStream(new Discard()));
  }

  /** Whether tests left something behind that would disturb later ones and cannot be undone. */
  @SuppressWarnings("removal")
  public boolean isSpoiled(ClassStore project) {
    if (System.getSecurityManager() != null) {
      return true;
    }
    Thread[] threads = new Thread[MAX_LEFTOVER_THREADS];
    int count = Thread.enumerate(threads);
    for (int i = 0; i < count; i++) {
      if (!threads[i].equals(testThread) && staysInProjectCode(threads[i], project)) {
        return true;
      }
    }
    return count == threads.length;
  }

  private static boolean staysInProjectCode(Thread thread, ClassStore project) {
    if (!isInProjectCode(thread, project)) {
      return false;
    }
    try {
      thread.join(GRACE_MILLIS);
    } catch (InterruptedException e) {
      return true;
    }
    return isInProjectCode(thread, project);
  }

  private static boolean isInProjectCode(Thread thread, ClassStore project) {
    StackTraceElement[] stack = thread.getStackTrace();
    // A thread that has only just started has no project code on its stack yet.
    boolean starting =
        stack.length <= 2
            || Arrays.stream(stack).anyMatch(frame -> frame.getMethodName().equals("loadClass"));
    // The state is read later than the stack, so it cannot tell whether the thread was starting.
    return thread.isAlive()
        && thread.getState() != Thread.State.WAITING
        && (starting || Arrays.stream(stack).anyMatch(frame -> project.has(frame.getClassName())));
  }

  private static final class Discard extends OutputStream {
    @Override
    public void write(int oneByte) {}

    @Override
    public void write(byte[] bytes, int offset, int length) {}
  }
}
