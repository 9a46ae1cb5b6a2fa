package dev.nopol.broken.migration;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.util.TreePath;
import dev.nopol.broken.migration.MigrationOutput.Step;
import dev.nopol.patch.ImportOrder;
import dev.nopol.patch.JavaNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Carries a change through to the code that missed it. The two versions of the changed files say
 * what became of each declaration, and javac says where the old one is still used. One error hides
 * others, so this goes on in rounds until one changes nothing.
 */
public final class Migration {
  /** In a chain of calls, each round reaches one more. */
  private static final int MOST_ROUNDS = 25;

  private final MigrationInput input;
  private final InMemoryJavac javac;
  private final Map<String, ParsedSource> before;
  private final NameLikeness likeness;
  private final TypeMoves types;
  private final MemberMoves members;
  private final KnownClasses known;
  private final Map<String, String> texts;
  private final Map<String, FileRepair> repairs = new LinkedHashMap<>();

  private Migration(MigrationInput input, InMemoryJavac javac) throws IOException {
    this.input = input;
    this.javac = javac;
    this.before = javac.parse(input.earlier().keySet(), input.earlier());
    Map<String, ParsedSource> after = javac.parse(input.changed(), input.texts());
    this.likeness = new NameLikeness(before, after);
    this.types = new TypeMoves(before, after, likeness);
    this.members = new MemberMoves(types, likeness);
    this.known = new KnownClasses(input.texts(), javac);
    this.texts = new HashMap<>(input.texts());
  }

  /** Runs in this JVM, which must have a compiler. */
  public static MigrationOutput run(MigrationInput input) throws IOException {
    try (InMemoryJavac javac = new InMemoryJavac()) {
      return new Migration(input, javac).inRounds();
    }
  }

  private MigrationOutput inRounds() throws IOException {
    ImportOrder order = known.importOrder();
    Set<String> suspects = suspects();
    Set<String> open = suspects;
    for (int round = 0; round < MOST_ROUNDS && !open.isEmpty(); round++) {
      boolean declarationsChanged = false;
      for (MigrationInput.Unit unit : input.units()) {
        List<String> files = unit.files().stream().filter(open::contains).toList();
        for (CheckedSource checked :
            files.isEmpty() ? List.<CheckedSource>of() : javac.check(unit, files, texts)) {
          declarationsChanged |= mend(checked, unit);
        }
      }
      Set<String> edited = new HashSet<>();
      repairs.forEach(
          (file, repair) -> {
            if (repair.apply(order)) {
              texts.put(file, repair.text());
              edited.add(file);
            }
          });
      // An import that is mended gives types to the signatures that other files use.
      open =
          edited.isEmpty() || !(declarationsChanged || mayHideErrors(edited)) ? edited : suspects;
    }
    return output();
  }

  private boolean mayHideErrors(Set<String> edited) {
    return edited.stream()
        .anyMatch(
            file -> {
              String type = file.replaceAll(".*/|\\.java$", "");
              return texts.entrySet().stream()
                  .anyMatch(
                      other ->
                          !other.getKey().equals(file)
                              && JavacTrees.mentions(other.getValue(), type));
            });
  }

  /** The files that the change or the build names, or that have a name that is gone. */
  private Set<String> suspects() {
    Set<String> names =
        Stream.concat(
                types.gone().stream().map(JavaNames::simpleName),
                members.gone().stream()
                    .filter(old -> !old.isPrivate())
                    .map(MemberDeclaration::usedName))
            .collect(Collectors.toSet());
    Set<String> packages =
        types.gone().stream().map(JavaNames::qualifier).collect(Collectors.toSet());
    Set<String> files = new HashSet<>(input.changed());
    files.addAll(input.blamed());
    texts.forEach(
        (file, text) -> {
          if (names.stream().anyMatch(name -> JavacTrees.mentions(text, name))
              || packages.stream().anyMatch(name -> text.contains(name + ".*"))) {
            files.add(file);
          }
        });
    return files;
  }

  /** Gathers a round's edits of a file, and says whether they change a declaration. */
  private boolean mend(CheckedSource checked, MigrationInput.Unit unit) throws IOException {
    String file = checked.source().name();
    FileRepair repair =
        repairs.computeIfAbsent(file, key -> new FileRepair(checked.source().text()));
    repair.obstacles.clear();
    ParsedSource earlier = before.get(file);
    TypeUses typeUses = new TypeUses(types, checked, repair);
    MemberUses memberUses = new MemberUses(types, members, checked, repair);
    typeUses.mendImports();
    memberUses.mendImports();
    Map<String, List<TreePath>> unknown = new TreeMap<>();
    for (TreePath use : checked.staleUses()) {
      if (typeUses.mend(use)
          || memberUses.mend(use)
          || (earlier != null && new RenamedLocals(earlier, likeness, checked, repair).mend(use))) {
        continue;
      }
      Optional<String> deleted = typeUses.formerly(use);
      if (deleted.isPresent() && !memberUses.mendThrough(deleted.get(), use.getParentPath())) {
        repair.obstacles.add(
            "The change removed `" + deleted.get() + "`, and nothing clearly takes its place.");
      } else if (deleted.isEmpty() && use.getLeaf() instanceof IdentifierTree) {
        unknown.computeIfAbsent(use.getLeaf().toString(), name -> new ArrayList<>()).add(use);
      }
    }
    // Elsewhere, the name may be one that an annotation processor provides.
    boolean explained = input.changed().contains(file) || !repair.lenders.isEmpty();
    if (explained || input.blamed().contains(file)) {
      MissingImports imports =
          new MissingImports(known, unit.libraries(), earlier, explained, checked, repair);
      for (Map.Entry<String, List<TreePath>> name : unknown.entrySet()) {
        imports.mend(name.getKey(), name.getValue());
      }
    }
    return new StaleOverrides(members, checked, repair).mend();
  }

  private MigrationOutput output() {
    Map<String, String> edited = new TreeMap<>();
    Set<Step> steps = new LinkedHashSet<>();
    Set<String> obstacles = new LinkedHashSet<>();
    repairs.forEach(
        (file, repair) -> {
          obstacles.addAll(repair.obstacles);
          repair.dropUnusedImports();
          if (!Objects.equals(repair.text(), input.texts().get(file))) {
            edited.put(file, repair.text());
            steps.addAll(repair.steps);
          }
        });
    return new MigrationOutput(edited, List.copyOf(steps), List.copyOf(obstacles));
  }
}
