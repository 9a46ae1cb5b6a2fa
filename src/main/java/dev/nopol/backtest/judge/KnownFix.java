package dev.nopol.backtest.judge;

import dev.nopol.git.Patches;
import dev.nopol.report.OutputFolder;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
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
    Map<Path, byte[]> red = new HashMap<>();
    for (String path : edited) {
      red.put(root.resolve(path), Files.readAllBytes(root.resolve(path)));
    }
    Charset charset = Charset.forName(patch.encoding());
    try {
      Patches.apply(OutputFolder.bytesOf(patch), root);
      for (Map.Entry<String, byte[]> fixed : fixedFiles.entrySet()) {
        Path file = root.resolve(fixed.getKey());
        if (!canonical(Files.readAllBytes(file), file, charset)
            .equals(canonical(fixed.getValue(), file, charset))) {
          return false;
        }
      }
      return true;
    } finally {
      for (Map.Entry<Path, byte[]> file : red.entrySet()) {
        Files.write(file.getKey(), file.getValue());
      }
    }
  }

  private String canonical(byte[] content, Path file, Charset charset) throws IOException {
    String text = new String(content, charset);
    Matcher declared = PACKAGE.matcher(text);
    int depth = declared.find() ? declared.group(1).split("\\.", -1).length : 0;
    Path sourceRoot = file.resolve("../".repeat(depth + 1)).normalize();
    return Canonical.of(text, file, sourceRoot.startsWith(root) ? sourceRoot : root, charset);
  }
}
