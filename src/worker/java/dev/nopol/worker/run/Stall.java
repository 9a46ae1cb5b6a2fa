package dev.nopol.worker.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a thread stays while it reaches no new line. */
final class Stall {
  private @Nullable List<String> staying;

  /** Takes another look at the thread; with {@code anew}, forgets the earlier ones. */
  void sample(Thread thread, boolean anew) {
    List<String> methods = new ArrayList<>();
    for (StackTraceElement frame : thread.getStackTrace()) {
      methods.add(frame.getClassName() + "." + frame.getMethodName());
    }
    if (anew || staying == null) {
      staying = methods;
    } else {
      staying.retainAll(methods);
    }
  }

  /** The innermost method that was on the stack at every look, which holds the loop. */
  String method() {
    return staying == null || staying.isEmpty() ? "" : staying.get(0);
  }

  boolean isIn(Set<String> methods) {
    return staying != null && !Collections.disjoint(staying, methods);
  }
}
