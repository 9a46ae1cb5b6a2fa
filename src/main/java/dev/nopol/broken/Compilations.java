package dev.nopol.broken;

import dev.nopol.base.FileTrees;
import dev.nopol.broken.migration.MigrationInput;
import dev.nopol.git.ChangedFile;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.SourceSet;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The sources that a build compiles, as a migration takes them. */
final class Compilations {
  final Map<String, SourceFile> files = new HashMap<>();

  private final BrokenProject project;
  private final Map<SourceSet, List<String>> names = new LinkedHashMap<>();

  Compilations(BrokenProject project, List<SourceSet> sets) throws IOException {
    this.project = project;
    for (SourceSet set : sets) {
      List<String> own =
          set.sourceRoots().stream()
              .filter(folder -> folder.startsWith(project.root()))
              .flatMap(folder -> FileTrees.files(folder, ".java").stream())
              .map(file -> FileTrees.relative(project.root(), file))
              .distinct()
              .toList();
      names.put(set, own);
      for (String name : own) {
        files.put(name, project.read(name, set.encoding()));
      }
    }
  }

  MigrationInput input(Draft draft, Set<String> blamed) {
    Charset usual =
        names.keySet().stream().map(SourceSet::encoding).findFirst().orElse(StandardCharsets.UTF_8);
    Map<String, String> earlier = new HashMap<>();
    for (ChangedFile file : project.change()) {
      SourceFile now = files.get(file.path());
      boolean deleted = file.after() == null && file.path().endsWith(".java");
      if (file.before() != null && (now != null || deleted)) {
        earlier.put(file.path(), new String(file.before(), now == null ? usual : now.charset()));
      }
    }
    return new MigrationInput(
        names.keySet().stream().map(this::unit).toList(),
        files.values().stream().collect(Collectors.toMap(SourceFile::name, draft::text)),
        earlier,
        project.changedSources().stream().filter(files::containsKey).collect(Collectors.toSet()),
        blamed.stream().filter(files::containsKey).collect(Collectors.toSet()));
  }

  /** The class path of the compilation that a file is in. */
  List<Path> classpathOf(String file) {
    return names.entrySet().stream()
        .filter(set -> set.getValue().contains(file))
        .flatMap(set -> set.getKey().classpath().stream())
        .toList();
  }

  /** The project's own classes are stale or missing, so their sources stand in for them. */
  private MigrationInput.Unit unit(SourceSet set) {
    List<String> own = names.getOrDefault(set, List.of());
    Set<String> upstream = new HashSet<>();
    List<String> libraries = new ArrayList<>();
    for (Path entry : set.classpath()) {
      List<SourceSet> makers = names.keySet().stream().filter(each -> makes(each, entry)).toList();
      makers.forEach(maker -> upstream.addAll(names.get(maker)));
      if (makers.isEmpty()) {
        libraries.add(entry.toString());
      }
    }
    own.forEach(upstream::remove);
    return new MigrationInput.Unit(own, List.copyOf(upstream), libraries);
  }

  private static boolean makes(SourceSet set, Path entry) {
    Path folder = entry.resolveSibling("");
    return entry.equals(set.classes())
        || (!set.isTests()
            && entry.toString().endsWith(".jar")
            && (folder.equals(set.directory().resolve("target"))
                || folder.equals(set.directory().resolve("build/libs"))));
  }
}
