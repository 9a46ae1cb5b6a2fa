package dev.nopol.worker;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One request to a test JVM. */
public final class Job {
  public List<Batch> batches = new ArrayList<>();

  /** Jars of metered classes that go before the project's own; the first has the last word. */
  public List<String> overlays = new ArrayList<>();

  /** The value of each factor that a scan controls. */
  public Map<String, String> variation = new HashMap<>();

  /** The permits for effects outside the scratch copy. */
  public List<String> permits = new ArrayList<>();

  public byte[] probePlan = new byte[0];
  public boolean freshLoader;
  public boolean coverage;
  public boolean stopAtRed;

  public void write(DataOutput out) throws IOException {
    out.writeInt(batches.size());
    for (Batch batch : batches) {
      batch.write(out);
    }
    Wire.writeTexts(out, overlays);
    Wire.writeMap(out, variation);
    Wire.writeTexts(out, permits);
    Wire.writeBytes(out, probePlan);
    out.writeBoolean(freshLoader);
    out.writeBoolean(coverage);
    out.writeBoolean(stopAtRed);
  }

  public static Job read(DataInput in) throws IOException {
    Job job = new Job();
    for (int left = in.readInt(); left > 0; left--) {
      job.batches.add(Batch.read(in));
    }
    job.overlays = Wire.readTexts(in);
    job.variation = Wire.readMap(in);
    job.permits = Wire.readTexts(in);
    job.probePlan = Wire.readBytes(in);
    job.freshLoader = in.readBoolean();
    job.coverage = in.readBoolean();
    job.stopAtRed = in.readBoolean();
    return job;
  }
}
