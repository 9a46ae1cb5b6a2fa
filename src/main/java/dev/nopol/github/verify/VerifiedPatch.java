package dev.nopol.github.verify;

import com.github.javaparser.ast.CompilationUnit;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A patch rebuilt from its edits and the commit's own bytes, and found to change only conditions,
 * guards and single values in main Java sources.
 *
 * @param patch the claimed patch, with a diff of our own making
 * @param files the new content of each changed file
 */
public record VerifiedPatch(Patch patch, Map<String, byte[]> files) {
  private static final int MAX_EDITS = 50;

  /** The files of one commit. */
  public interface Sources {
    /** The bytes of a plain file; empty for a link, a submodule or a missing path. */
    Optional<byte[]> read(String path) throws IOException;
  }

  /** Throws a {@link Refusal} unless the patch is one that the repair step could have made. */
  public static VerifiedPatch of(Patch claimed, Sources sources) throws IOException {
    if (claimed.edits().isEmpty() || claimed.edits().size() > MAX_EDITS) {
      throw new Refusal("a patch must have 1 to " + MAX_EDITS + " edits");
    }
    Charset charset = SourceText.charset(claimed.encoding());
    Map<String, List<Edit>> byFile = new TreeMap<>();
    claimed
        .edits()
        .forEach(edit -> byFile.computeIfAbsent(edit.file(), f -> new ArrayList<>()).add(edit));
    Map<String, byte[]> files = new TreeMap<>();
    StringBuilder diff = new StringBuilder();
    for (Map.Entry<String, List<Edit>> entry : byFile.entrySet()) {
      String file = entry.getKey();
      MainSources.checkPath(file);
      byte[] old =
          sources.read(file).orElseThrow(() -> new Refusal("the commit has no plain file " + file));
      SourceText before = SourceText.decode(file, old, charset);
      SourceText after = apply(file, before, entry.getValue());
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

  /** From the last line up, so that line numbers hold and each step is checked on its own. */
  private static SourceText apply(String file, SourceText original, List<Edit> edits) {
    SourceText text = original;
    CompilationUnit tree = Syntax.parse(file, text.text());
    MainSources.checkContent(file, tree);
    long untouchedBelow = Long.MAX_VALUE;
    for (Edit edit :
        edits.stream().sorted(Comparator.comparingInt(Edit::line).reversed()).toList()) {
      if ((long) edit.line() + edit.oldLines().size() > untouchedBelow) {
        throw new Refusal("two edits overlap in " + file);
      }
      untouchedBelow = edit.line();
      text = text.with(edit);
      CompilationUnit edited = Syntax.parse(file, text.text());
      boolean value = edit.kind() == Edit.Kind.VALUE;
      if (edited.equals(tree)
          || !(value ? ValueEdits.allows(tree, edited) : EditShapes.allows(tree, edited))) {
        throw new Refusal(
            "the edit at %s:%s is not just %s"
                .formatted(file, edit.line(), value ? "one value" : "a condition or a guard"));
      }
      tree = edited;
    }
    return text;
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
