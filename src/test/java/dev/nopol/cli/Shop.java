package dev.nopol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.report.TerminalReport;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Patch;
import dev.nopol.result.Result;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A small green project in git, whose history a test continues until the build is red. */
final class Shop {
  static final String SHIPPING = "src/shop/Shipping.java";
  static final String ACCOUNT = "src/shop/Account.java";
  static final String SHIPPING_TEST = "test/shop/ShippingTest.java";
  static final String ACCOUNT_TEST = "test/shop/AccountTest.java";

  final Workspace user;
  private String base;
  private Result result;

  Shop(Path temp) throws IOException {
    Workspace.copyOf("src/test/fixtures/shop", temp);
    user = Workspace.withFaults(temp);
    markBase();
  }

  /** Commits, and counts the change from here. */
  void markBase() throws IOException {
    base = user.commit();
  }

  /** Replaces each text by the one after it. */
  Shop edit(String file, String... pairs) throws IOException {
    for (int i = 0; i < pairs.length; i += 2) {
      user.edit(file, pairs[i], pairs[i + 1]);
    }
    return this;
  }

  Shop write(String file, String text) throws IOException {
    user.write(file, text.getBytes(UTF_8));
    return this;
  }

  Shop delete(String file) throws IOException {
    Files.delete(user.project.resolve(file));
    return this;
  }

  Shop addTest(String file, String name, String body) throws IOException {
    String text = user.files().get(file);
    return write(
        file,
        text.substring(0, text.lastIndexOf('}'))
            + "\n  @Test\n  public void "
            + name
            + "() throws Exception {\n    "
            + body
            + "\n  }\n}\n");
  }

  String commit(String message) throws IOException {
    user.git("add", "-A");
    user.git("commit", "-q", "-m", message);
    return user.git("rev-parse", "HEAD");
  }

  Result repair(String... options) throws IOException {
    result =
        user.repair(
            Stream.concat(Stream.of("--since=" + base), Stream.of(options)).toArray(String[]::new));
    return result;
  }

  /** Repairs, and expects changed behaviour at the line that holds some code, and no patch. */
  Diagnosis assertMeant(String file, String code) throws IOException {
    Diagnosis diagnosis = diagnose(Diagnosis.Kind.CHANGED_BEHAVIOUR, file, code);
    assertThat(result.patches()).as(report()).isEmpty();
    return diagnosis;
  }

  /**
   * Repairs, and expects a fault at the line that holds some code, and a patch that may be posted.
   */
  Diagnosis assertSlip(String file, String code, String patched) throws IOException {
    Diagnosis diagnosis = diagnose(Diagnosis.Kind.FAULT, file, code);
    assertThat(result.status()).as(report()).isEqualTo(Status.REPAIRED);
    Patch best = result.patches().get(0);
    assertThat(String.join("\n", best.edits().get(0).newLines())).as(report()).contains(patched);
    assertThat(best.evidence().undoesChange()).as(report()).isFalse();
    assertThat(best.confidence()).as(report()).isNotEqualTo(Confidence.LOW);
    return diagnosis;
  }

  /** Applies one of the run's patches with git, and returns a file as it then is. */
  String after(String patch, String file) throws IOException {
    assertThat(user.out.resolve(patch)).as(report()).exists();
    user.git("apply", user.out.resolve(patch).toString());
    return user.files().get(file);
  }

  Result result() {
    return result;
  }

  String report() {
    return TerminalReport.render(result, false);
  }

  private Diagnosis diagnose(Diagnosis.Kind kind, String file, String code) throws IOException {
    Diagnosis diagnosis = repair().diagnosis();
    assertThat(diagnosis).as(report()).isNotNull();
    assertThat(diagnosis.kind()).as(report()).isEqualTo(kind);
    assertThat(diagnosis.file()).as(report()).isEqualTo(file);
    assertThat(user.files().get(file).lines().toList().get(diagnosis.line() - 1))
        .as(report())
        .contains(code);
    return diagnosis;
  }
}
