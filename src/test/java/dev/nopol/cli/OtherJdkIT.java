package dev.nopol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.base.Tools;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Only a process of its own can be shown another JDK, which it finds through a variable. */
class OtherJdkIT {
  @Test
  void aTestJvmThatStartsOnlyOnAnOlderJdkGetsThatOne(@TempDir Path temp) throws IOException {
    Path java8 = Tools.ofToolchain("jdk-8", "javac").getParent().getParent();
    Path project = temp.resolve("project");
    FileUtils.copyDirectory(new File("src/test/fixtures/build-minimal"), project.toFile());
    ProcessBuilder command =
        Invocation.jar(
            temp.resolve("tmp"),
            "repair",
            project.toString(),
            "--json",
            "--out=" + temp.resolve("out"),
            "--build-arg=-Dmaven.compiler.release=8",
            "--build-arg=-DargLine=-XX:MaxPermSize=64m");
    command.environment().put("JAVA_HOME_8_X64", java8.toString());
    // Maven may have to download on that JDK, which lacks this system's certificates.
    Path trusted = Path.of(System.getProperty("java.home"), "lib/security/cacerts");
    command.environment().put("MAVEN_OPTS", "-Djavax.net.ssl.trustStore=" + trusted);

    Result result = Invocation.of(command).result();

    assertThat(result.status()).as(result.reason()).isEqualTo(Status.REPAIRED);
    assertThat(result.patches().get(0).edits().get(0).after()).isEqualTo("years >= 18");
    assertThat(result.patches().get(0).evidence().buildPassed()).isTrue();
  }
}
