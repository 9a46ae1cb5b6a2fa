package dev.nopol.testing.coverage;

import dev.nopol.testing.LineIndex;
import dev.nopol.testing.SourceLine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Hands out line ids until it is sealed, and knows whose static state each line relies on. */
final class LineTable {
  static final int NO_LINE = -1;

  private final Map<Path, File> files = new ConcurrentHashMap<>();
  private final List<SourceLine> lines = new ArrayList<>();
  private final List<List<String>> dependencies = new ArrayList<>();
  private boolean sealed;

  File file(Path path) {
    return files.computeIfAbsent(path, File::new);
  }

  void dependsOn(int id, String className) {
    if (!sealed && !dependencies.get(id).contains(className)) {
      dependencies.get(id).add(className);
    }
  }

  /** The classes whose static initializers must have run for a line to work. */
  List<String> dependencies(int id) {
    return dependencies.get(id);
  }

  LineIndex seal() {
    sealed = true;
    return new LineIndex(List.copyOf(lines));
  }

  /** The lines of one source file. */
  final class File {
    private final Path path;
    private final Map<Integer, Integer> ids = new HashMap<>();

    private File(Path path) {
      this.path = path;
    }

    int id(int line, String className) {
      if (!sealed && ids.putIfAbsent(line, lines.size()) == null) {
        lines.add(new SourceLine(path, line));
        dependencies.add(new ArrayList<>(List.of(className)));
      }
      return ids.getOrDefault(line, NO_LINE);
    }
  }
}
