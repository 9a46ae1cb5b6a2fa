package dev.nopol.cli;

import static dev.nopol.cli.Shop.ACCOUNT;
import static dev.nopol.cli.Shop.ACCOUNT_TEST;
import static dev.nopol.cli.Shop.SHIPPING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.cli.Workspace.Change;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Result;
import dev.nopol.result.SetAside;
import dev.nopol.result.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Red tests that have reasons of their own. */
class SetAsideIT {
  private Shop shop;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    shop = new Shop(temp);
  }

  @Test
  void aTestThatWantsAVariableNeitherSpoilsARepairNorGetsOne() throws IOException {
    shop.write(
            "src/shop/Store.java",
            "package shop;\n\nclass Store {\n  static boolean open(String address) {\n    if (address == null) {\n      throw new IllegalStateException(\"SHOP_DATABASE is not set\");\n    }\n    return true;\n  }\n}\n")
        .addTest(
            ACCOUNT_TEST,
            "connects",
            "assertEquals(true, Store.open(System.getenv(\"SHOP_DATABASE\")));")
        .edit(SHIPPING, "total >= 50", "total > 50")
        .commit("Tidy up");

    Result result = shop.user.repair();

    shop.user.assertRepairedBy(Change.in("shop/Shipping", "total > 50", "total >= 50"));
    assertThat(result.diagnosis().kind()).isEqualTo(Diagnosis.Kind.FAULT);
    assertThat(result.setAside())
        .containsExactly(
            new SetAside(
                "shop.AccountTest#connects",
                "It wants the variable `SHOP_DATABASE`, which is not set."));
  }

  @Test
  void whenOnlySuchTestsAreRedEachGetsItsReasonAndNothingIsSearched() throws IOException {
    // Bound but not listening: the port is ours, and refuses.
    try (Socket closed = new Socket()) {
      closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      shop.addTest(
              ACCOUNT_TEST,
              "service",
              "new java.net.Socket(java.net.InetAddress.getLoopbackAddress(), "
                  + closed.getLocalPort()
                  + ").close();")
          .addTest(
              ACCOUNT_TEST,
              "file",
              "java.nio.file.Files.readAllLines(java.nio.file.Paths.get(\"secrets/key.pem\"));")
          .addTest(ACCOUNT_TEST, "program", "new ProcessBuilder(\"./shop-printer\").start();")
          .addTest(
              ACCOUNT_TEST,
              "container",
              "throw new IllegalStateException(\"Could not find a valid Docker environment\");")
          .addTest(
              ACCOUNT_TEST,
              "property",
              "String user = System.getProperty(\"shop.user\");\n    assertEquals(3, user.length());")
          .addTest(
              ACCOUNT_TEST,
              "sealed",
              "String.class.getDeclaredField(\"value\").setAccessible(true);")
          .addTest(ACCOUNT_TEST, "slow", "Thread.sleep(60_000);")
          .edit(
              ACCOUNT_TEST, "@Test\n  public void slow", "@Test(timeout = 20)\n  public void slow");

      Result result = shop.user.repair();

      assertThat(result.status()).isEqualTo(Status.NO_PATCH);
      assertThat(result.diagnosis().kind()).isEqualTo(Diagnosis.Kind.ENVIRONMENT);
      assertThat(result.timings()).doesNotContainKey("search");
      Map<String, String> reasons =
          result.setAside().stream()
              .collect(Collectors.toMap(test -> test.name().split("#", 2)[1], SetAside::reason));
      Map.of(
              "service",
              "service",
              "file",
              "`secrets/key.pem`",
              "program",
              "`./shop-printer`",
              "container",
              "Docker",
              "sealed",
              "an older JDK",
              "property",
              "`shop.user`",
              "slow",
              "timed out")
          .forEach((test, reason) -> assertThat(reasons.get(test)).as(test).contains(reason));
    }
  }

  @Test
  void aTestThatWasRedBeforeWaitsUnlessItIsNamedOrAllThereIs() throws IOException {
    shop.edit(ACCOUNT, "age < 12", "age <= 12").markBase();
    shop.edit(SHIPPING, "distance > 1000", "1000 < distance").commit("Tidy up");
    assertThat(shop.repair().setAside()).isEmpty();
    assertThat(shop.result().diagnosis().summary()).contains("failed before this change too");
    assertThat(shop.result().status()).isEqualTo(Status.REPAIRED);

    shop.edit(SHIPPING, "total >= 50", "total > 50").commit("Tidy up more");
    shop.assertSlip(SHIPPING, "total > 50", "total >= 50");
    assertThat(shop.result().patches().get(0).edits()).hasSize(1);
    assertThat(shop.result().setAside())
        .extracting(SetAside::name)
        .containsExactly("shop.AccountTest#twelve");

    assertThat(
            shop.repair("--test=AccountTest#twelve", "--test=ShippingTest")
                .patches()
                .get(0)
                .edits())
        .hasSize(2);
  }

  @Test
  void aFileThatTheCodeShouldDoWithoutIsAFault() throws IOException {
    shop.write(
            "src/shop/Notes.java",
            "package shop;\n\nimport java.nio.file.*;\n\nclass Notes {\n  static String read(Path file, boolean present) throws Exception {\n    if (present) {\n      return \"\";\n    }\n    return Files.readString(file);\n  }\n}\n")
        .addTest(
            ACCOUNT_TEST,
            "missingNotesAreEmpty",
            "assertEquals(\"\", Notes.read(java.nio.file.Paths.get(\"notes.txt\"), false));");

    assertThat(shop.user.repair().setAside()).isEmpty();
  }
}
