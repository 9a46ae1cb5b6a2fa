package dev.nopol.source.syntax;

import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.project.Module;
import java.io.File;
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
import spoon.SpoonException;
import spoon.compiler.Environment;
import spoon.reflect.declaration.CtElement;
import spoon.reflect.declaration.CtType;
import spoon.support.StandardEnvironment;
import spoon.support.compiler.VirtualFile;

/** Builds Spoon models of a few files against the module's compiled classes. */
public final class SpoonParser {
  private static final int NEWEST_LEVEL = 25;
  private static final String UNREAD = "nopol.unread";

  private record Unread(List<Span> bodies) {}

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

  /**
   * The top-level types of each file; the files must share a charset. A body that Spoon cannot read
   * is left empty, and {@link #unreadBodies} names it.
   */
  public static Map<SourceFile, List<CtType<?>>> parse(Module module, List<SourceFile> files) {
    Launcher launcher = launcher(module, files.get(0).charset());
    files.forEach(file -> launcher.addInputResource(file.path().toString()));
    Map<SourceFile, List<CtType<?>>> types = new LinkedHashMap<>();
    try {
      Collection<CtType<?>> all = launcher.buildModel().getAllTypes();
      files.forEach(
          file -> types.put(file, all.stream().filter(type -> isIn(type, file)).toList()));
      types.forEach((file, own) -> own.forEach(type -> SwitchCases.correct(type, file.text())));
    } catch (RuntimeException | StackOverflowError unreadable) {
      files.forEach(file -> types.put(file, parseText(module, file)));
    }
    return types;
  }

  /** The same for one text, which need not be the one on disk. */
  public static List<CtType<?>> parseText(Module module, SourceFile file) {
    try {
      return model(module, file, file.text());
    } catch (RuntimeException | StackOverflowError fault) {
      List<Span> unread = UnreadableBodies.in(file.text(), text -> parses(module, file, text));
      if (unread.isEmpty()) {
        throw new SpoonException(fault.toString(), fault);
      }
      List<CtType<?>> types = model(module, file, UnreadableBodies.blanked(file.text(), unread));
      types.forEach(type -> type.putMetadata(UNREAD, new Unread(unread)));
      return types;
    }
  }

  /** The bodies that are missing from the model of this top-level type's file. */
  static List<Span> unreadBodies(CtType<?> type) {
    return type.getMetadata(UNREAD) instanceof Unread unread ? unread.bodies() : List.of();
  }

  private static boolean parses(Module module, SourceFile file, String text) {
    try {
      return !model(module, file, text).isEmpty();
    } catch (RuntimeException | StackOverflowError unreadable) {
      return false;
    }
  }

  private static List<CtType<?>> model(Module module, SourceFile file, String text) {
    Launcher launcher = launcher(module, file.charset());
    launcher.addInputResource(new VirtualFile(text, file.path().getFileName().toString()));
    List<CtType<?>> types = List.copyOf(launcher.buildModel().getAllTypes());
    types.forEach(type -> SwitchCases.correct(type, text));
    return types;
  }

  private static boolean isIn(CtType<?> type, SourceFile file) {
    try {
      // The class of a compact source file has no position, but its members do.
      CtElement placed =
          type.filterChildren((CtElement part) -> part.getPosition().isValidPosition()).first();
      File declared = placed == null ? null : placed.getPosition().getFile();
      return declared != null && Files.isSameFile(declared.toPath(), file.path());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Launcher launcher(Module module, Charset charset) {
    // What an older level offers as a preview is part of the language by the newest.
    boolean preview = module.compilerOptions().contains("--enable-preview");
    Launcher launcher = launcher(preview ? NEWEST_LEVEL : module.level(), charset);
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
