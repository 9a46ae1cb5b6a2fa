package dev.nopol.github.verify;

import static java.util.Objects.requireNonNull;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.ImportDeclaration;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A patch rebuilt from its edits and the commit's own bytes, and found to keep the rules of each
 * kind of edit.
 *
 * @param patch the claimed patch, with a diff of our own making
 * @param files the new content of each changed file
 */
public record VerifiedPatch(Patch patch, Map<String, byte[]> files) {
  private static final int MAX_EDITS = 50;
  private static final int MAX_MECHANICAL_EDITS = 2000;

  /** These change no behaviour, may touch tests, and come in numbers. */
  private static final Set<Edit.Kind> MECHANICAL =
      EnumSet.of(Edit.Kind.RENAME, Edit.Kind.IMPORT, Edit.Kind.FORMAT);

  /** Whether a patch is judged by what the two commits hold, and not edit by edit. */
  static boolean followsTheChange(List<Edit> edits) {
    boolean hasAValue = edits.stream().anyMatch(edit -> edit.kind() == Edit.Kind.VALUE);
    return edits.stream()
        .filter(
            edit ->
                !(hasAValue
                    && edit.kind() == Edit.Kind.IMPORT
                    && edit.after().startsWith("import java.")))
        .anyMatch(edit -> edit.kind() == Edit.Kind.STATEMENT || MECHANICAL.contains(edit.kind()));
  }

  /** Throws a {@link Refusal} unless the patch is one that the repair step could have made. */
  public static VerifiedPatch of(Patch claimed, CommitFiles commit) throws IOException {
    return of(claimed, commit, commit);
  }

  /** Likewise, for a patch that may take code from the last good commit. */
  public static VerifiedPatch of(Patch claimed, CommitFiles red, CommitFiles good)
      throws IOException {
    boolean mechanical = claimed.edits().stream().allMatch(e -> MECHANICAL.contains(e.kind()));
    int most = mechanical ? MAX_MECHANICAL_EDITS : MAX_EDITS;
    if (claimed.edits().isEmpty() || claimed.edits().size() > most) {
      throw new Refusal("a patch must have 1 to " + most + " edits");
    }
    Charset charset = SourceText.charset(claimed.encoding());
    Map<String, List<Edit>> byFile = new TreeMap<>();
    claimed
        .edits()
        .forEach(edit -> byFile.computeIfAbsent(edit.file(), f -> new ArrayList<>()).add(edit));
    KnownCode known = followsTheChange(claimed.edits()) ? new KnownCode(red, good, charset) : null;
    Map<String, byte[]> files = new TreeMap<>();
    StringBuilder diff = new StringBuilder();
    for (Map.Entry<String, List<Edit>> entry : byFile.entrySet()) {
      String file = entry.getKey();
      SourcePaths.checkPath(file);
      if (!file.endsWith(".java")) {
        throw SourcePaths.notMain(file);
      }
      byte[] old =
          red.read(file).orElseThrow(() -> new Refusal("the commit has no plain file " + file));
      SourceText before = SourceText.decode(file, old, charset);
      SourceText after = apply(before, entry.getValue(), known);
      files.put(file, after.encode());
      diff.append(before.diffTo(after));
    }
    Patch patch =
        new Patch(
            claimed.edits().stream().map(VerifiedPatch::describedTruly).toList(),
            diff.toString(),
            claimed.encoding(),
            claimed.synthesizer(),
            claimed.confidence(),
            claimed.cost(),
            claimed.evidence(),
            claimed.probability(),
            claimed.generator(),
            claimed.features());
    return new VerifiedPatch(patch, files);
  }

  /** From the last line up, so that line numbers hold and each small edit is checked on its own. */
  private static SourceText apply(
      SourceText original, List<Edit> edits, @Nullable KnownCode known) {
    String file = original.file();
    SourceText text = original;
    CompilationUnit tree = Syntax.parse(file, text.text());
    List<Edit.Kind> kinds = edits.stream().map(Edit::kind).toList();
    if (!MECHANICAL.containsAll(kinds) && SourcePaths.isTest(file, tree)) {
      throw SourcePaths.notMain(file);
    }
    boolean asAWhole = followsTheChange(edits);
    long untouchedBelow = Long.MAX_VALUE;
    for (Edit edit :
        edits.stream().sorted(Comparator.comparingInt(Edit::line).reversed()).toList()) {
      if ((long) edit.line() + edit.oldLines().size() > untouchedBelow) {
        throw new Refusal("two edits overlap in " + file);
      }
      untouchedBelow = edit.line();
      text = text.with(edit);
      if (!asAWhole) {
        tree = checkEdit(edit, tree, Syntax.parse(file, text.text()));
      }
    }
    if (asAWhole) {
      checkFile(file, kinds, tree, Syntax.parse(file, text.text()), requireNonNull(known));
    }
    return text;
  }

  private static CompilationUnit checkEdit(
      Edit edit, CompilationUnit before, CompilationUnit after) {
    if (edit.kind() == Edit.Kind.IMPORT) {
      if (!importsOneClassOfTheJdk(before, after)) {
        throw new Refusal(
            "the edit at %s:%s is not just one import".formatted(edit.file(), edit.line()));
      }
      return after;
    }
    boolean value = edit.kind() == Edit.Kind.VALUE;
    if (after.equals(before)
        || !(value ? ValueEdits.allows(before, after) : EditShapes.allows(before, after))) {
      throw new Refusal(
          "the edit at %s:%s is not just %s"
              .formatted(edit.file(), edit.line(), value ? "one value" : "a condition or a guard"));
    }
    return after;
  }

  private static boolean importsOneClassOfTheJdk(CompilationUnit before, CompilationUnit after) {
    List<ImportDeclaration> added = Trees.extraImports(after, before);
    return Trees.body(before).equals(Trees.body(after))
        && Trees.extraImports(before, after).isEmpty()
        && added.size() == 1
        && !added.get(0).isStatic()
        && added.get(0).getNameAsString().matches("java\\.(util|nio\\.charset)\\..*")
        && Trees.uses(after, added.get(0));
  }

  private static void checkFile(
      String file,
      List<Edit.Kind> kinds,
      CompilationUnit before,
      CompilationUnit after,
      KnownCode known) {
    boolean onlyFormat = kinds.stream().allMatch(Edit.Kind.FORMAT::equals);
    // A formatter may spell out a wildcard.
    boolean mayImport =
        !onlyFormat || Trees.extraImports(before, after).stream().anyMatch(i -> i.isAsterisk());
    if (!Trees.extraImports(after, before).stream()
        .allMatch(
            added ->
                mayImport
                    && known.holds(added)
                    && (added.isAsterisk() || Trees.uses(after, added)))) {
      throw new Refusal.Unproven(file + " gains an import that the code does not call for");
    }
    if (!MECHANICAL.containsAll(kinds)) {
      if (!new SlipEdits(before, known).leadTo(after)) {
        throw new Refusal.Unproven(file + " gains code that neither commit holds");
      }
    } else if (kinds.contains(Edit.Kind.RENAME)) {
      if (!new RenameEdits(before, known).leadTo(after)) {
        throw new Refusal.Unproven(file + " changes more than the names that the change declares");
      }
    } else if (!Trees.body(before).equals(Trees.body(after))) {
      throw new Refusal.Unproven(file + " changes more than its layout and imports");
    }
  }

  /** The sentence above the diff must not name a condition that the lines do not hold. */
  private static Edit describedTruly(Edit edit) {
    return new Edit(
        edit.kind(),
        edit.file(),
        edit.line(),
        quoted(edit.before(), edit.oldLines()),
        quoted(edit.after(), edit.newLines()),
        edit.oldLines(),
        edit.newLines());
  }

  private static String quoted(String claim, List<String> lines) {
    String all = String.join("\n", lines);
    return all.replaceAll("\\s", "").contains(claim.replaceAll("\\s", "")) ? claim : all.strip();
  }
}
