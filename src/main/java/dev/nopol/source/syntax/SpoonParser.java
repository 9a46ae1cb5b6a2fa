package dev.nopol.source.syntax;

import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spoon.Launcher;
import spoon.compiler.Environment;
import spoon.reflect.declaration.CtType;
import spoon.support.StandardEnvironment;
import spoon.support.compiler.VirtualFile;

/** Builds Spoon models of a few files against the module's compiled classes. */
public final class SpoonParser {
  private static final int NEWEST_LEVEL = 25;

  private SpoonParser() {}

  /** Loads Spoon's classes, which takes a second, so that it can overlap with the build. */
  public static void warmUp() {
    Launcher launcher = launcher(17, StandardCharsets.UTF_8);
    launcher.addInputResource(
        new VirtualFile(
            "class A { int f(java.util.List<String> l, int i) { for (String s : l) {"
                + " if (s != null && s.length() > i + 1) throw new Error(s); } return 0; } }",
            "A.java"));
    launcher.buildModel();
  }

  /** The top-level types of each file; the files must share a charset. */
  public static Map<SourceFile, List<CtType<?>>> parse(Module module, List<SourceFile> files) {
    Launcher launcher = launcher(module, files.get(0).charset());
    files.forEach(file -> launcher.addInputResource(file.path().toString()));
    Map<SourceFile, List<CtType<?>>> types = new LinkedHashMap<>();
    Collection<CtType<?>> all = launcher.buildModel().getAllTypes();
    for (SourceFile file : files) {
      types.put(file, all.stream().filter(type -> isIn(type, file)).toList());
    }
    return types;
  }

  /** The top-level types of a text that is not the one on disk. */
  public static List<CtType<?>> parseText(Module module, SourceFile file) {
    Launcher launcher = launcher(module, file.charset());
    launcher.addInputResource(new VirtualFile(file.text(), file.path().getFileName().toString()));
    return List.copyOf(launcher.buildModel().getAllTypes());
  }

  private static boolean isIn(CtType<?> type, SourceFile file) {
    try {
      java.io.File declared = type.getPosition().getFile();
      return declared != null && Files.isSameFile(declared.toPath(), file.path());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Launcher launcher(Module module, Charset charset) {
    Launcher launcher = launcher(module.level(), charset);
    launcher
        .getEnvironment()
        .setSourceClasspath(
            module.compileClasspath().stream()
                .filter(Files::exists)
                .map(Path::toString)
                .toArray(String[]::new));
    return launcher;
  }

  private static Launcher launcher(int level, Charset charset) {
    Launcher launcher =
        new Launcher() {
          @Override
          public Environment createEnvironment() {
            return new StandardEnvironment() {
              /** Spoon would otherwise load the project's classes into this JVM. */
              @Override
              public ClassLoader getInputClassLoader() {
                return ClassLoader.getPlatformClassLoader();
              }
            };
          }
        };
    Environment environment = launcher.getEnvironment();
    environment.setNoClasspath(true);
    environment.setCommentEnabled(false);
    environment.setIgnoreDuplicateDeclarations(true);
    environment.disableConsistencyChecks();
    environment.setComplianceLevel(Math.max(8, Math.min(level, NEWEST_LEVEL)));
    environment.setEncoding(charset);
    return launcher;
  }
}
