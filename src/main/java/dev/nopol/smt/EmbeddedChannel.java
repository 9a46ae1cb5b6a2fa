package dev.nopol.smt;

import com.microsoft.z3.Context;
import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The Z3 in our own jar, whose native library is loaded by the first exchange. */
final class EmbeddedChannel implements Channel {
  private volatile @Nullable Context context;
  private volatile boolean aborted;

  @Override
  public String exchange(String commands) throws IOException {
    try {
      Context z3 = context;
      if (z3 == null) {
        z3 = new Context();
        context = z3;
      }
      if (aborted) {
        throw new IOException("it was stopped");
      }
      return Native.evalSmtlib2String(z3.nCtx(), commands);
    } catch (Z3Exception e) {
      throw new IOException(e.getMessage(), e);
    } catch (LinkageError e) {
      throw new IOException("its library does not load on this machine (" + e + ")", e);
    }
  }

  @Override
  public synchronized void abort() {
    aborted = true;
    Context z3 = context;
    if (z3 != null) {
      z3.interrupt();
    }
  }

  @Override
  public synchronized void release() {
    Context z3 = context;
    context = null;
    if (z3 != null) {
      z3.close();
    }
  }
}
