package dev.nopol.worker;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a test JVM is told once, before its first job. */
public final class Setup {
  /** The build's test class path. */
  public List<String> classpath = new ArrayList<>();

  /** The entries of it that a project loader serves; empty if the JVM's own loader has them. */
  public List<String> reloadable = new ArrayList<>();

  /** From each jar of metered classes to the class path entry that it stands for. */
  public Map<String, String> meteredJars = new LinkedHashMap<>();

  public Map<String, String> systemProperties = new LinkedHashMap<>();
  public List<String> includedTags = new ArrayList<>();
  public List<String> excludedTags = new ArrayList<>();

  /** Every test class of the module. */
  public List<String> classNames = new ArrayList<>();

  public int lineCount;

  /** Whether {@code System.exit} may be turned into an error; not if an agent might handle it. */
  public boolean trapsExit;

  public void write(DataOutput out) throws IOException {
    Wire.writeTexts(out, classpath);
    Wire.writeTexts(out, reloadable);
    Wire.writeMap(out, meteredJars);
    Wire.writeMap(out, systemProperties);
    Wire.writeTexts(out, includedTags);
    Wire.writeTexts(out, excludedTags);
    Wire.writeTexts(out, classNames);
    out.writeInt(lineCount);
    out.writeBoolean(trapsExit);
  }

  public static Setup read(DataInput in) throws IOException {
    Setup setup = new Setup();
    setup.classpath = Wire.readTexts(in);
    setup.reloadable = Wire.readTexts(in);
    setup.meteredJars = Wire.readMap(in);
    setup.systemProperties = Wire.readMap(in);
    setup.includedTags = Wire.readTexts(in);
    setup.excludedTags = Wire.readTexts(in);
    setup.classNames = Wire.readTexts(in);
    setup.lineCount = in.readInt();
    setup.trapsExit = in.readBoolean();
    return setup;
  }
}
