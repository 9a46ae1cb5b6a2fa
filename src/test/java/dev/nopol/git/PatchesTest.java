package dev.nopol.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nopol.base.Tools;
import dev.nopol.base.UserException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class PatchesTest {
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "a\n",
            "b\n",
            "c\r\n",
            "\n",
            "\r",
            "é\u0085",
            "@@ -1 +1 @@\n",
            "++ b/x\n",
            "\\ x\n",
            "diff --git a b\n",
            "\t")
        .list()
        .ofMaxSize(30)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 500)
  void aDiffTurnsTheOneTextIntoTheOther(
      @ForAll("texts") String before, @ForAll("texts") String after) {
    net.jqwik.api.Assume.that(!before.equals(after));
    FileDiff diff = FileDiff.parse(diff("A.java", before, after)).get(0);
    assertThat(
            diff.applyTo(
                before.getBytes(ISO_8859_1),
                FileDiff.Fit.EXACT,
                line -> new IllegalStateException()))
        .isEqualTo(after.getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"A.java", "my sources/A.java", "données \"x\"/Été.java"})
  void gitAndWeApplyItAlike(String path, @TempDir Path root) throws IOException {
    assumeTrue(
        Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder().canEncode(path));
    String before = "// café\r\n\tone\nif (a > b)\r\nlast";
    String after = before.replace(">", ">=");
    Path file = root.resolve(path);
    Files.createDirectories(file.getParent());
    byte[] patch = diff(path, before, after);
    assertThat(new String(patch, ISO_8859_1).split("@@", 2)[0]).matches("\\p{ASCII}+");

    Files.writeString(file, before, ISO_8859_1);
    Patches.apply(patch, file.getParent());
    assertThat(file).hasBinaryContent(after.getBytes(ISO_8859_1));

    Files.writeString(file, before, ISO_8859_1);
    Tools.commitAll(root);
    Files.write(root.resolve("fix.patch"), patch);
    Tools.git(root, "apply", "fix.patch");
    assertThat(file).hasBinaryContent(after.getBytes(ISO_8859_1));
  }

  @Test
  void changesNothingIfOneFileHasMovedOn(@TempDir Path root) throws IOException {
    Files.writeString(root.resolve("A"), "a\n");
    Files.writeString(root.resolve("B"), "edited meanwhile\n");
    ByteArrayOutputStream patch = new ByteArrayOutputStream();
    patch.writeBytes(diff("A", "a\n", "x\n"));
    patch.writeBytes(diff("B", "b\n", "y\n"));

    assertThatThrownBy(() -> Patches.apply(patch.toByteArray(), root))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("B has changed");
    assertThat(root.resolve("A")).hasContent("a");
  }

  @Test
  void refusesAFileOutsideTheProject(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("A"), "a\n");
    Path root = Files.createDirectory(folder.resolve("project"));

    assertThatThrownBy(() -> Patches.apply(diff("../A", "a\n", "x\n"), root))
        .hasMessageContaining("outside the project");
    assertThat(folder.resolve("A")).hasContent("a");
  }

  private static byte[] diff(String path, String before, String after) {
    return Diffs.unified(path, before.getBytes(ISO_8859_1), after.getBytes(ISO_8859_1));
  }
}
