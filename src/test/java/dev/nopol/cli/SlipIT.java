package dev.nopol.cli;

import static dev.nopol.cli.Shop.ACCOUNT;
import static dev.nopol.cli.Shop.ACCOUNT_TEST;
import static dev.nopol.cli.Shop.SHIPPING;
import static dev.nopol.cli.Shop.SHIPPING_TEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Patch;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Slips in a recent change, which keep their patch and its confidence. */
class SlipIT {
  private static final String DAYS =
      """
          int days = 1;
          if (distance > 100 && !express) {
            days += 2;
          }
          if (distance > 1000) {
            days += 5;
          }
          return days;
      """;

  private Shop shop;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    shop = new Shop(temp);
  }

  @Test
  void inCodeThatMovedToANewFileUnderNewNames() throws IOException {
    String moved = DAYS.replace("express", "urgent").replace("> 100 ", ">= 100 ");
    shop.edit(SHIPPING, DAYS, "    return Transit.days(distance, express);\n")
        .write(
            "src/shop/Transit.java",
            "package shop;\n\nclass Transit {\n  /** How long a parcel is on its way. */\n  static int days(int distance, boolean urgent) {\n"
                + moved
                + "  }\n}\n")
        .commit("Add Transit");

    Diagnosis diagnosis = shop.assertSlip("src/shop/Transit.java", ">= 100", "distance > 100");

    assertThat(diagnosis.signs()).anyMatch(sign -> sign.text().contains("moved code"));
  }

  @Test
  void aDroppedStatementComesBackUnderTodaysNamesWithoutASearch() throws IOException {
    shop.edit(
            SHIPPING,
            DAYS,
            DAYS.replace("days", "total")
                .replace("distance", "km")
                .replace("    if (km > 1000) {\n      total += 5;\n    }\n", ""),
            "int distance",
            "int km",
            "    if (total >= 50) {\n      return 0;\n    }\n    return PARCEL_FEE;",
            "    final boolean isFree = Integer.compare(total, 50) >= 0;\n    return isFree ? 0 : PARCEL_FEE;")
        .commit("Refactor the shipping");

    shop.assertSlip(SHIPPING, "return total", "if (km > 1000) {\n      total += 5;");

    Patch fix = shop.result().patches().get(0);
    assertThat(fix.generator()).isEqualTo("last-good-commit");
    assertThat(fix.confidence()).as(shop.report()).isEqualTo(Confidence.HIGH);
    assertThat(shop.result().suspects()).allMatch(line -> line.angelicValue() == null);
  }

  @Test
  void aBoundThatARewriteMovedComesBackWithHighConfidence() throws IOException {
    shop.edit(
            SHIPPING,
            "    if (total >= 50) {\n      return 0;\n    }\n    return PARCEL_FEE;",
            "    boolean isFree = total > 50;\n    return isFree ? 0 : PARCEL_FEE;")
        .commit("Simplify the fee");

    shop.assertSlip(SHIPPING, "total > 50", "isFree = total >= 50");

    Patch fix = shop.result().patches().get(0);
    assertThat(fix.confidence()).as(shop.report()).isEqualTo(Confidence.HIGH);
    assertThat(fix.evidence().angelicValue()).isNull();
  }

  @Test
  void aNewFieldThatEqualsLeavesOut() throws IOException {
    String box = "src/shop/Box.java";
    shop.write(
            box,
"""
package shop;

class Box {
  int width;
  int height;

  @Override
  public boolean equals(Object other) {
    return other instanceof Box && width == ((Box) other).width && height == ((Box) other).height;
  }
}
""")
        .markBase();
    shop.edit(box, "int height;", "int height;\n  int depth;")
        .addTest(
            SHIPPING_TEST,
            "deeper",
            "Box box = new Box();\n    box.depth = 1;\n    assertEquals(false, box.equals(new Box()));")
        .commit("Give a box a depth");

    assertThat(shop.repair().status()).as(shop.report()).isEqualTo(Status.REPAIRED);
    assertThat(shop.after("fix.patch", box)).contains("height && depth == ((Box) other).depth;");
  }

  @Test
  void inAPackageThatWasRenamedWithItsTests() throws IOException {
    for (Map.Entry<String, String> file : shop.user.files().entrySet()) {
      if (file.getKey().contains("Shipping")) {
        shop.delete(file.getKey())
            .write(
                file.getKey().replace("shop", "post"),
                file.getValue().replace("package shop", "package post").replace(">= 50", "> 50"));
      }
    }
    shop.commit("Give the post a package");

    shop.assertSlip("src/post/Shipping.java", "> 50", "total >= 50");
  }

  @Test
  void inOneOfSeveralCommitsBeforeARename() throws IOException {
    String commit = shop.edit(SHIPPING, "total >= 50", "total > 50").commit("Refactor the fee");
    shop.edit(SHIPPING, "int total", "int sum", "total > 50", "sum > 50")
        .commit("Call the total a sum");
    shop.edit(ACCOUNT, "\"negative\"", "\"below zero\"").commit("Word an error better");

    assertThat(shop.assertSlip(SHIPPING, "sum > 50", "sum >= 50").commit()).isEqualTo(commit);
  }

  @Test
  void inARewriteThatSharesLittleWithTheOldCode() throws IOException {
    shop.edit(
            SHIPPING,
            DAYS,
            "    int overseas = distance <= 1000 ? 0 : 5;\n    if (express || distance < 100) {\n      return overseas + 1;\n    }\n    return overseas + 1 + 2;\n")
        .commit("Update");

    shop.assertSlip(SHIPPING, "overseas", "distance <= 100");
  }

  @Test
  void whosePatchGivesTheEarlierResultsInOtherWords() throws IOException {
    shop.edit(
            SHIPPING,
            DAYS,
            "    int overseas = distance > 1000 ? 5 : 0;\n    if (express && distance <= 100) {\n      return overseas + 1;\n    }\n    return overseas + 1 + 2;\n")
        .commit("Refactor the days");

    shop.assertSlip(SHIPPING, "overseas", "express || distance <= 100");

    assertThat(shop.result().patches().get(0).evidence().reasons())
        .anyMatch(reason -> reason.contains("the results from before the recent change"));
  }

  @Test
  void whoseEarlierResultsOutrankASmallerPatch() throws IOException {
    String file = "src/shop/Voucher.java";
    shop.write(
            file,
            "package shop;\n\nclass Voucher {\n  static String number(String code) {\n    if (code.startsWith(\"v-\")) {\n      return code.substring(2);\n    }\n    return code;\n  }\n}\n")
        .addTest(SHIPPING_TEST, "prefixed", "assertEquals(\"2468\", Voucher.number(\"v-2468\"));")
        .addTest(SHIPPING_TEST, "plain", "assertEquals(\"1357\", Voucher.number(\"1357\"));")
        .markBase();
    shop.edit(
            file,
            "code.startsWith(\"v-\")",
            "code.length() >= 2 && code.charAt(0) != 'v' && code.charAt(1) == '-'")
        .commit("Refactor the voucher");

    shop.assertSlip(file, "charAt", "code.charAt(0) == 'v'");
  }

  @Test
  void besideAFeatureThatItsNewTestsShow() throws IOException {
    shop.edit(
            SHIPPING,
            "int fee(int total) {\n    if (total >= 50) {",
            "int fee(int total) {\n    return fee(total, false);\n  }\n\n  public static int fee(int total, boolean member) {\n    if (member || total > 50) {")
        .addTest(SHIPPING_TEST, "member", "assertEquals(0, Shipping.fee(10, true));")
        .commit("Waive the fee for members");

    shop.assertSlip(SHIPPING, "total > 50", "member || total >= 50");
  }

  @Test
  void inNewCodeThatAnOldTestMeets() throws IOException {
    shop.edit(
            SHIPPING,
            "    return days;",
            "    if (express || distance > 1000) {\n      days -= 3;\n    }\n    return days;")
        .addTest(SHIPPING_TEST, "byAir", "assertEquals(3, Shipping.days(2000, true));")
        .commit("Send express parcels overseas by air");

    shop.assertSlip(SHIPPING, "express || distance", "express && distance > 1000");
  }

  @Test
  void inANewCheckThatGoesFurtherThanItsMessage() throws IOException {
    shop.edit(
            ACCOUNT,
            "    return balance - amount;",
            "    if (amount <= 0) {\n      throw new IllegalArgumentException(\"amount\");\n    }\n    return balance - amount;")
        .addTest(
            ACCOUNT_TEST,
            "backwards",
            "org.junit.Assert.assertThrows(IllegalArgumentException.class, () -> Account.withdraw(9, -1));")
        .commit("Refuse negative withdrawals");

    shop.assertSlip(ACCOUNT, "amount <= 0", "amount < 0");
  }

  @Test
  void inANewAssertOfTheMainCode() throws IOException {
    shop.edit(
            ACCOUNT,
            "    return balance + amount;",
            "    assert amount < 0;\n    return balance + amount;")
        .commit("Update");

    shop.assertSlip(ACCOUNT, "assert", "assert amount >= 0;");
  }

  @Test
  void thatTurnsAConditionRoundBesideARewordedText() throws IOException {
    shop.edit(ACCOUNT, "amount < 0", "amount >= 0", "\"negative\"", "\"below zero\"")
        .commit("Update");

    shop.assertSlip(ACCOUNT, "amount >= 0", "amount < 0");
  }

  @Test
  void thatForgetsAValueWhichItComputes() throws IOException {
    shop.edit(
            SHIPPING,
            "    if (distance > 1000) {\n      days += 5;\n    }\n    return days;",
            "    int overseas = Math.min(distance / 1001, 1) * 5;\n    return days;")
        .commit("Update");
    shop.write(".github/nopol.yml", "exclude: [Shipping.java]");

    assertThat(shop.repair().diagnosis().signs())
        .as(shop.report())
        .anyMatch(sign -> sign.text().contains("never uses it: `overseas`"));
    assertThat(shop.result().patches()).isEmpty();
  }

  @Test
  void thatCrashes() throws IOException {
    shop.edit(SHIPPING, "name == null", "name != null && name.isEmpty()")
        .commit("Treat an empty name as no label");

    Diagnosis diagnosis = shop.repair().diagnosis();

    assertThat(diagnosis.kind()).as(shop.report()).isEqualTo(Diagnosis.Kind.FAULT);
    assertThat(diagnosis.signs()).anyMatch(sign -> sign.text().contains("crashes"));
    assertThat(shop.result().patches().get(0).evidence().undoesChange()).isFalse();
  }

  @Test
  void thatOverflowsTheStackInsideTheJdk() throws IOException {
    shop.addTest(
            SHIPPING_TEST,
            "longName",
            "assertEquals(100003, Shipping.label(new String(new char[100000]).replace('\\0', 'a')).length());")
        .markBase();
    shop.edit(SHIPPING, "name == null", "name == null || !name.matches(\"(\\\\w| )*\")")
        .commit("Refuse a label with odd signs");
    // The diagnosis is the point, and each trial of a search would overflow the stack anew.
    shop.write(".github/nopol.yml", "exclude: [Shipping.java]");

    Diagnosis diagnosis = shop.repair().diagnosis();

    assertThat(diagnosis.kind()).as(shop.report()).isNotEqualTo(Diagnosis.Kind.CHANGED_BEHAVIOUR);
    assertThat(diagnosis.signs()).anyMatch(sign -> sign.text().contains("crashes"));
  }

  @Test
  void thatALaterTestCatches() throws IOException {
    shop.edit(SHIPPING_TEST, "fee(50)", "fee(51)").markBase();
    String commit =
        shop.edit(SHIPPING, "total >= 50", "total > 50").commit("Change the fee a little");
    shop.addTest(SHIPPING_TEST, "exactly", "assertEquals(0, Shipping.fee(50));")
        .commit("Test the limit");

    assertThat(shop.assertSlip(SHIPPING, "total > 50", "total >= 50").commit()).isEqualTo(commit);
  }

  @Test
  void thatLosesADocumentedException() throws IOException {
    shop.edit(
            ACCOUNT,
            "    if (amount < 0) {\n      throw new IllegalArgumentException(\"negative\");\n    }\n",
            "")
        .commit("Update");

    shop.assertSlip(ACCOUNT, "balance + amount", "amount < 0");
  }
}
