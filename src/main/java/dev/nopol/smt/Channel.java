package dev.nopol.smt;

import java.io.IOException;

/** The way to one solver. Only {@link #abort} may be called from a second thread. */
interface Channel {

  /** Sends commands, of which only the last has an answer, and waits for that answer. */
  String exchange(String commands) throws IOException;

  /** Ends the exchange under way, if any, and refuses further ones. */
  void abort();

  /** Frees what {@link #abort} could not, once no exchange is under way. */
  default void release() {}
}
