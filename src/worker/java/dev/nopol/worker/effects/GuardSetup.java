package dev.nopol.worker.effects;

import dev.nopol.worker.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the {@link EffectGuard} of a JVM is told as that starts. */
public final class GuardSetup {
  /** The name of its file in the folder that the agent is given. */
  public static final String FILE = "guard";

  /** From each JDK's {@code java.home} to the file with its woven classes. */
  public Map<String, String> wovenJdks = new HashMap<>();

  /** The folders, without links, in which anything may be done. */
  public List<String> writable = new ArrayList<>();

  /** Whether the JVM is the build's. It is guarded at once; ours gets permits with each job. */
  public boolean inBuild;

  public List<String> permits = new ArrayList<>();

  public void write(DataOutput out) throws IOException {
    Wire.writeMap(out, wovenJdks);
    Wire.writeTexts(out, writable);
    out.writeBoolean(inBuild);
    Wire.writeTexts(out, permits);
  }

  public static GuardSetup read(DataInput in) throws IOException {
    GuardSetup setup = new GuardSetup();
    setup.wovenJdks = Wire.readMap(in);
    setup.writable = Wire.readTexts(in);
    setup.inBuild = in.readBoolean();
    setup.permits = Wire.readTexts(in);
    return setup;
  }
}
