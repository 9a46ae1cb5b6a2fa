package dev.nopol.bench.yardstick;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nopol.backtest.pick.StatementFix;
import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.JdkApi;
import dev.nopol.bytecode.Purity;
import dev.nopol.git.CommitLog;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Module;
import dev.nopol.source.syntax.Idioms;
import dev.nopol.source.syntax.Library;
import dev.nopol.source.syntax.ParsedFile;
import dev.nopol.source.syntax.SpoonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.FilenameUtils;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;
import org.jspecify.annotations.Nullable;

/**
 * A project's main sources as they were at one commit after another. The Eclipse compiler gives
 * them their types, without any library and without running anything of the project.
 */
final class PastSources implements AutoCloseable {
  private static final int LEVEL = 17;
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");

  private final CommitLog log;
  private final Path folder;
  private final Path sources;
  private final Path classes;
  private final JdkApi jdk = new JdkApi(Path.of(System.getProperty("java.home")), LEVEL);
  private final Idioms idioms = new Idioms(List.of());
  private final Map<String, String> texts = new HashMap<>();
  private @Nullable String commit;

  PastSources(CommitLog log) throws IOException {
    this.log = log;
    this.folder = Files.createTempDirectory("nopol-yardstick");
    this.sources = Files.createDirectory(folder.resolve("sources"));
    this.classes = Files.createDirectory(folder.resolve("classes"));
  }

  /** A file as it was at a commit. Only what has changed since the last call is compiled again. */
  ParsedFile parse(String at, String path) throws IOException {
    for (String changed : log.changedFiles(commit, at)) {
      if (StatementFix.ROLES.isMainCode(changed)) {
        update(changed, log.content(at, changed).map(PastSources::text).orElse(""));
      }
    }
    commit = at;
    String text = texts.getOrDefault(path, "");
    // Another module may have a file of the same name.
    Path file = write(path, text);
    PrintWriter silence = new PrintWriter(Writer.nullWriter());
    BatchCompiler.compile(
        new String[] {
          "-" + LEVEL,
          "-g",
          "-nowarn",
          "-proc:none",
          "-proceedOnError",
          "-encoding",
          "UTF-8",
          "-cp",
          classes.toString(),
          "-sourcepath",
          sources.toString(),
          "-d",
          classes.toString(),
          file.toString()
        },
        silence,
        silence,
        null);
    SourceFile source = new SourceFile(file, path, text.getBytes(UTF_8), UTF_8);
    Module module =
        new Module(
            "", folder, List.of(sources), classes, List.of(classes), List.of(), UTF_8, LEVEL, null);
    ClassIndex index = new ClassIndex(List.of(classes), jdk);
    return new ParsedFile(
        source,
        SpoonParser.parseText(module, source),
        new Library(index, new Purity(index), idioms));
  }

  static String text(byte[] file) {
    return new String(file, UTF_8).replace("\uFEFF", "");
  }

  private void update(String path, String text) throws IOException {
    String old = Objects.requireNonNullElse(texts.put(path, text), "");
    idioms.add(old, -1);
    idioms.add(text, 1);
    if (!old.isEmpty()) {
      Files.deleteIfExists(sources.resolve(name(path, old) + ".java"));
      Files.deleteIfExists(classes.resolve(name(path, old) + ".class"));
    }
    if (!text.isEmpty()) {
      write(path, text);
    }
  }

  private Path write(String path, String text) throws IOException {
    Path file = sources.resolve(name(path, text) + ".java");
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private static String name(String path, String text) {
    Matcher declared = PACKAGE.matcher(text);
    return (declared.find() ? declared.group(1).replace('.', '/') + "/" : "")
        + FilenameUtils.getBaseName(path);
  }

  @Override
  public void close() throws IOException {
    jdk.close();
    FileUtils.deleteDirectory(folder.toFile());
  }
}
