package dev.nopol.project.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.project.Words;
import java.util.List;
import org.junit.jupiter.api.Test;

final class CompilerOptionsTest {
  @Test
  void keepsWhatDecidesWhetherAFileCompiles() {
    List<String> options =
        CompilerOptions.essential(
            Words.split(
                "-Werror -Xlint:all -source 1.8 '-Akey=a b' -Xplugin:ErrorProne -parameters --add-modules my.app,java.sql --add-exports=java.base/sun.nio.ch=my.app --add-exports other/p=my.app"));

    assertThat(options)
        .containsExactly(
            "-source",
            "1.8",
            "-Akey=a b",
            "-parameters",
            "--add-modules",
            "java.sql",
            "--add-exports",
            "java.base/sun.nio.ch=ALL-UNNAMED");
    assertThat(CompilerOptions.level(options, 17)).isEqualTo(8);
  }
}
