package dev.nopol.testing.coverage;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is learnt about one class while it is metered. */
final class ClassFacts {
  private final LineTable table;
  private final SourceFiles sources;
  private final Set<String> needs = new HashSet<>();
  private String name = "";
  private LineTable.@Nullable File file;

  ClassFacts(LineTable table, SourceFiles sources) {
    this.table = table;
    this.sources = sources;
  }

  void begin(String internalName, @Nullable String parent) {
    name = internalName;
    needs.add(internalName);
    if (parent != null) {
      needs.add(parent);
    }
  }

  void compiledFrom(String fileName) {
    file = sources.find(name, fileName).map(table::file).orElse(null);
  }

  String name() {
    return name;
  }

  /** The id of a line of this class's source; {@code NO_LINE} unless that is a main Java file. */
  int lineId(int line) {
    return file == null ? LineTable.NO_LINE : file.id(line, name);
  }

  void readsStaticsOf(String owner, int lineId) {
    if (!owner.startsWith("java/")) {
      needs.add(owner);
      if (lineId != LineTable.NO_LINE) {
        table.dependsOn(lineId, owner);
      }
    }
  }

  /** The classes whose static initializers this one relies on. */
  Set<String> needs() {
    return needs;
  }
}
