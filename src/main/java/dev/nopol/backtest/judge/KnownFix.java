package dev.nopol.backtest.judge;

import dev.nopol.backtest.pick.LiteralEdits;
import dev.nopol.git.Patches;
import dev.nopol.report.OutputFolder;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The maintainers' fix for a red project.
 *
 * @param root a scratch copy of the red project, in which patches are applied and taken back
 * @param fixedFiles by path from the root, the files that the fix changes, as it leaves them
 */
public record KnownFix(Path root, Map<String, byte[]> fixedFiles) {
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");

  /** Whether the patched code is the fixed code in all but form. */
  public boolean isMatchedBy(Patch patch) throws IOException {
    Set<String> edited = patch.edits().stream().map(Edit::file).collect(Collectors.toSet());
    if (!edited.equals(fixedFiles.keySet())) {
      return false;
    }
    Charset charset = Charset.forName(patch.encoding());
    for (Map.Entry<String, byte[]> ours : patched(OutputFolder.bytesOf(patch)).entrySet()) {
      Path file = root.resolve(ours.getKey());
      if (!canonical(ours.getValue(), file, charset)
          .equals(canonical(fixed(ours.getKey()), file, charset))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the updated tests are the maintainers' but for how their literals are written. */
  public boolean isMatchedBy(Diagnosis.Remedy update) throws IOException {
    return update.values().stream().allMatch(value -> fixedFiles.containsKey(value.file()))
        && patched(update.diff().getBytes(Charset.forName(update.encoding()))).entrySet().stream()
            // A file that only they added is new test data, and no expectation that changed.
            .filter(ours -> Files.exists(root.resolve(ours.getKey())))
            .allMatch(
                ours ->
                    ours.getKey().endsWith(".java")
                        ? LiteralEdits.of(ours.getValue())
                            .equals(LiteralEdits.of(fixed(ours.getKey())))
                        : Arrays.equals(ours.getValue(), fixed(ours.getKey())));
  }

  private byte[] fixed(String path) {
    return Objects.requireNonNull(fixedFiles.get(path));
  }

  /** The fix's files as a diff that touches no others leaves them. */
  private Map<String, byte[]> patched(byte[] diff) throws IOException {
    Map<String, byte[]> red = contents();
    try {
      Patches.apply(diff, root);
      return contents();
    } finally {
      for (Map.Entry<String, byte[]> file : red.entrySet()) {
        if (Files.exists(root.resolve(file.getKey()))) {
          Files.write(root.resolve(file.getKey()), file.getValue());
        }
      }
    }
  }

  private Map<String, byte[]> contents() throws IOException {
    Map<String, byte[]> contents = new HashMap<>();
    for (String path : fixedFiles.keySet()) {
      Path file = root.resolve(path);
      contents.put(path, Files.exists(file) ? Files.readAllBytes(file) : new byte[0]);
    }
    return contents;
  }

  private String canonical(byte[] content, Path file, Charset charset) throws IOException {
    String text = new String(content, charset);
    Matcher declared = PACKAGE.matcher(text);
    int depth = declared.find() ? declared.group(1).split("\\.", -1).length : 0;
    Path sourceRoot = file.resolve("../".repeat(depth + 1)).normalize();
    return Canonical.of(text, file, sourceRoot.startsWith(root) ? sourceRoot : root, charset);
  }
}
