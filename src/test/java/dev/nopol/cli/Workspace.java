package dev.nopol.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Golden;
import dev.nopol.base.Tools;
import dev.nopol.report.ResultJson;
import dev.nopol.report.TerminalReport;
import dev.nopol.result.Confidence;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A user's project in a temporary folder, with the things that a user does to it. */
final class Workspace {
  private static final Path FAULTS = Path.of("src/test/fixtures/faults");

  final Path project;
  final Path out;
  private final List<String> layout = new ArrayList<>();

  /** A replacement of text that occurs once in a file; several {@code after}s are equivalent. */
  record Change(String file, String before, List<String> after) {
    static Change in(String fault, String before, String... after) {
      return new Change("src/" + fault + ".java", before, List.of(after));
    }
  }

  private Workspace(Path temp) throws IOException {
    project = Files.createDirectories(temp.resolve("project"));
    out = temp.resolve("out");
  }

  /** A copy of a project with a build file. */
  static Workspace copyOf(String folder, Path temp) throws IOException {
    Workspace workspace = new Workspace(temp);
    for (Map.Entry<String, String> file : filesIn(Path.of(folder)).entrySet()) {
      if (!file.getKey().startsWith("target/") && !file.getKey().startsWith("nopol-out/")) {
        workspace.write(file.getKey(), file.getValue().getBytes(ISO_8859_1));
      }
    }
    return workspace;
  }

  /** A project without a build tool, made of the named classes of the faults fixture. */
  static Workspace withFaults(Path temp, String... names) throws IOException {
    Workspace workspace = new Workspace(temp);
    for (String name : names) {
      for (String file : List.of("src/" + name + ".java", "test/" + name + "Test.java")) {
        workspace.write(file, Files.readAllBytes(FAULTS.resolve(file)));
      }
    }
    String junit =
        jarOf(org.junit.Assert.class) + File.pathSeparator + jarOf(org.hamcrest.Matcher.class);
    workspace.layout.addAll(
        List.of("--sources=src", "--test-sources=test", "--classpath=" + junit));
    return workspace;
  }

  /** Repairs the faults that the changes name, which must give just those changes. */
  static void assertRepairs(Path temp, Change... changes) throws IOException {
    String[] faults =
        Stream.of(changes)
            .map(change -> change.file().replaceAll("^src/|\\.java$", ""))
            .distinct()
            .toArray(String[]::new);
    Workspace user = withFaults(temp, faults);
    Result result = user.repair();
    user.assertRepairedBy(changes);
    Patch best = result.patches().get(0);
    Golden.assertMatches(
        "ratings/" + String.join("-", faults),
        best.confidence().label() + "\n" + String.join("\n", best.evidence().reasons()) + "\n");
  }

  void write(String file, byte[] content) throws IOException {
    Files.createDirectories(project.resolve(file).getParent());
    Files.write(project.resolve(file), content);
  }

  void keepOnly(String... kept) throws IOException {
    for (String file : files().keySet()) {
      if (!List.of(kept).contains(file)) {
        Files.delete(project.resolve(file));
      }
    }
  }

  void edit(String file, String before, String after) throws IOException {
    write(file, replaceOnce(files().get(file), before, after).getBytes(ISO_8859_1));
  }

  /** Commits everything, in a repository that it creates if need be, and returns the SHA. */
  String commit() throws IOException {
    return Tools.commitAll(project);
  }

  String git(String... arguments) throws IOException {
    return Tools.git(project, arguments);
  }

  /** The arguments that run {@code command} on this project. */
  String[] arguments(String command, String... options) {
    return Stream.of(List.of(command, project.toString(), "--out=" + out), layout, List.of(options))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  /** Repairs in this JVM, and checks that no file changed and that the exit code fits. */
  Result repair(String... options) throws IOException {
    Map<String, String> before = files();
    Invocation run = Invocation.of(arguments("repair", options));
    assertThat(out.resolve("result.json")).as(run.err()).exists();
    assertThat(run.exitCode()).isEqualTo(result().status().exitCode());
    assertThat(files()).isEqualTo(before);
    return result();
  }

  Result result() throws IOException {
    return ResultJson.read(Files.readAllBytes(out.resolve("result.json")));
  }

  /** The best patch is whole and makes these changes; if it is rated low, it is only a lead. */
  void assertRepairedBy(Change... changes) throws IOException {
    assertThat(result().patches()).as(report()).isNotEmpty();
    Patch best = result().patches().get(0);
    assertThat(best.evidence().stillFailing()).as(report()).isEmpty();
    if (best.confidence() == Confidence.LOW) {
      assertThat(result().status()).as(report()).isEqualTo(Status.NO_PATCH);
      assertThat(result().reason()).containsAnyOf("only a lead", "take the change back");
    } else {
      assertThat(result().status()).as(report()).isEqualTo(Status.REPAIRED);
    }
    assertPatchMakes(changes);
  }

  /** Applies fix.patch with git, which must make these changes and leave every other byte. */
  void assertPatchMakes(Change... changes) throws IOException {
    Map<String, String> expected = files();
    git("apply", out.resolve("fix.patch").toString());
    Map<String, String> patched = files();
    for (Change change : changes) {
      String after =
          change.after().stream()
              .filter(patched.get(change.file())::contains)
              .max(Comparator.comparingInt(String::length))
              .orElse(change.after().get(0));
      expected.compute(change.file(), (file, text) -> replaceOnce(text, change.before(), after));
    }
    assertThat(patched).as(report()).isEqualTo(expected);
  }

  /** Each file's bytes, one to a character. */
  Map<String, String> files() throws IOException {
    return filesIn(project);
  }

  private String report() throws IOException {
    return TerminalReport.render(result(), false);
  }

  private static Map<String, String> filesIn(Path root) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        if (!root.relativize(file).startsWith(".git")) {
          files.put(root.relativize(file).toString(), Files.readString(file, ISO_8859_1));
        }
      }
    }
    return files;
  }

  private static String replaceOnce(String text, String before, String after) {
    assertThat(text).containsOnlyOnce(before);
    return text.replace(before, after);
  }

  static Path jarOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
