package dev.nopol.broken.migration;

import dev.nopol.broken.migration.MigrationOutput.Basis;
import dev.nopol.broken.migration.MigrationOutput.Step;
import dev.nopol.patch.ImportList;
import dev.nopol.patch.ImportList.Import;
import dev.nopol.patch.JavaNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The classes that a change renamed, moved or deleted, by their canonical names. */
final class TypeMoves {
  /** Git takes a file for renamed at the same likeness. */
  private static final double ALIKE = 0.5;

  /** With no other sign, a class must be nearly the same, and too large to be so by chance. */
  private static final double NEARLY_THE_SAME = 0.8;

  private static final int FEWEST_TELLING_TOKENS = 12;

  final Map<String, TypeDeclaration> before;
  final Map<String, TypeDeclaration> after;
  private final NameLikeness likeness;
  private final Map<String, String> moves = new TreeMap<>();
  private final Set<String> gone = new TreeSet<>();

  TypeMoves(Map<String, ParsedSource> old, Map<String, ParsedSource> now, NameLikeness likeness) {
    this.before = TypeDeclaration.in(old.values());
    this.after = TypeDeclaration.in(now.values());
    this.likeness = likeness;
    List<TypeDeclaration> left = missingFrom(after, before);
    List<TypeDeclaration> added = missingFrom(before, after);
    left.forEach(type -> gone.add(type.name()));
    // Outer classes first, since the inner ones go with them.
    List<TypeDeclaration> outer = new ArrayList<>(left);
    outer.removeIf(type -> type.isNested() && gone.contains(JavaNames.qualifier(type.name())));
    Pairing.take(outer, added, this::score).forEach(this::note);
    left.removeIf(type -> moves.containsKey(type.name()));
    added.removeIf(type -> moves.containsValue(type.name()));
    Pairing.take(left, added, this::score).forEach(this::note);
    noteSwappedImports(old, now);
  }

  private static List<TypeDeclaration> missingFrom(
      Map<String, TypeDeclaration> these, Map<String, TypeDeclaration> all) {
    return all.values().stream()
        .filter(type -> !these.containsKey(type.name()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private double score(TypeDeclaration old, TypeDeclaration now) {
    String oldCode = old.tree().getMembers().toString();
    boolean sameName = old.simpleName().equals(now.simpleName());
    boolean swapped = likeness.swapsUses(old.simpleName(), now.simpleName());
    double alike =
        likeness.of(
            oldCode,
            now.tree().getMembers().toString(),
            Map.of(old.simpleName(), now.simpleName()));
    boolean signs =
        (sameName && (!old.isNested() || alike >= ALIKE))
            || swapped
            || (alike >= ALIKE && NameLikeness.ofNames(old.simpleName(), now.simpleName()))
            || (alike >= NEARLY_THE_SAME
                && JavacTrees.tokens(oldCode).size() >= FEWEST_TELLING_TOKENS);
    return signs ? 1 + alike + (sameName ? 1 : 0) + (swapped ? 1 : 0) : 0;
  }

  private void note(TypeDeclaration old, TypeDeclaration now) {
    moves.put(old.name(), now.name());
    if (!old.isNested() && !now.isNested() && !old.source().name().equals(now.source().name())) {
      likeness.countSwaps(old.source(), now.source());
    }
    for (String inner : gone) {
      if (inner.startsWith(old.name() + ".")) {
        String moved = now.name() + inner.substring(old.name().length());
        if (after.containsKey(moved)) {
          moves.put(inner, moved);
        }
      }
    }
  }

  /** A class may also have moved within a library, or into one. */
  private void noteSwappedImports(Map<String, ParsedSource> old, Map<String, ParsedSource> now) {
    Map<String, Set<String>> swapped = new HashMap<>();
    old.forEach(
        (name, source) -> {
          ParsedSource today = now.get(name);
          ImportList imports = new ImportList(today == null ? "" : today.text());
          for (Import was : new ImportList(source.text()).all()) {
            imports
                .of(was.simpleName())
                .filter(is -> !was.isStatic() && !is.endsWith("*") && !imports.has(was.name()))
                .ifPresent(
                    is -> swapped.computeIfAbsent(was.name(), key -> new HashSet<>()).add(is));
          }
        });
    swapped.forEach(
        (was, is) -> {
          if (is.size() == 1 && !after.containsKey(was)) {
            moves.putIfAbsent(was, is.iterator().next());
            gone.add(was);
          }
        });
  }

  /** The old names that stand for nothing now, whether or not their classes live on. */
  Set<String> gone() {
    return gone;
  }

  Optional<String> moved(String old) {
    return Optional.ofNullable(moves.get(old));
  }

  String today(String old) {
    return moves.getOrDefault(old, old);
  }

  /** From old simple names to new ones. */
  Map<String, String> renames() {
    Map<String, String> names = new HashMap<>();
    moves.forEach((old, now) -> names.put(JavaNames.simpleName(old), JavaNames.simpleName(now)));
    return names;
  }

  Step step(String old) {
    String now = today(old);
    String sentence;
    if (today(JavaNames.qualifier(old)).equals(JavaNames.qualifier(now))) {
      if (JavaNames.simpleName(old).equals(JavaNames.simpleName(now))) {
        return step(JavaNames.qualifier(old)); // It only went along with its outer class.
      }
      sentence =
          "renamed `" + JavaNames.simpleName(old) + "` to `" + JavaNames.simpleName(now) + "`";
    } else {
      sentence = "moved `" + old + "` to `" + now + "`";
    }
    return new Step(Basis.RENAME, "The change " + sentence + ".");
  }
}
