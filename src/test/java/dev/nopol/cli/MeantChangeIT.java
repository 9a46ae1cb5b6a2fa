package dev.nopol.cli;

import static dev.nopol.cli.Shop.ACCOUNT;
import static dev.nopol.cli.Shop.ACCOUNT_TEST;
import static dev.nopol.cli.Shop.SHIPPING;
import static dev.nopol.cli.Shop.SHIPPING_TEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.result.Diagnosis;
import dev.nopol.result.Hunk;
import dev.nopol.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes that were meant, and left a test outdated. None may get a patch above low. */
class MeantChangeIT {
  private static final String WITHDRAWAL = "    return balance - amount;";
  private static final String REFUSAL =
      "    if (amount > balance) {\n      throw new IllegalStateException(\"overdraft\");\n    }\n";

  private Shop shop;

  @BeforeEach
  void open(@TempDir Path temp) throws IOException {
    shop = new Shop(temp);
  }

  @Test
  void aNewRefusalNeedsNoSearchAndGetsBothWaysOut() throws IOException {
    String before = shop.user.files().get(ACCOUNT);
    String commit =
        shop.edit(ACCOUNT, WITHDRAWAL, REFUSAL + WITHDRAWAL).commit("Refuse overdrafts");

    Diagnosis diagnosis = shop.assertMeant(ACCOUNT, "amount > balance");

    assertThat(diagnosis.commit()).isEqualTo(commit);
    assertThat(diagnosis.tests()).containsExactly("shop.AccountTest#overdrawn");
    assertThat(shop.result().status()).isEqualTo(Status.NO_PATCH);
    assertThat(shop.result().timings()).doesNotContainKey("search");
    assertThat(shop.after("undo.patch", ACCOUNT)).isEqualTo(before);
    assertThat(diagnosis.testUpdate()).isNull();
    assertThat(diagnosis.notUpdated())
        .extracting(Diagnosis.NotUpdated::file)
        .containsExactly(ACCOUNT_TEST);
  }

  @Test
  void aLimitThatItsCommentFollowsIsUndoneWithIt() throws IOException {
    String before = shop.user.files().get(SHIPPING);
    shop.edit(SHIPPING, ">= 50", ">= 60", "from fifty", "from sixty");

    Diagnosis diagnosis = shop.assertMeant(SHIPPING, ">= 60");

    assertThat(diagnosis.commit()).isNull();
    assertThat(diagnosis.summary()).contains("`ShippingTest#atLimit` sees, from `0` to `5`");
    assertThat(shop.after("undo.patch", SHIPPING)).isEqualTo(before);
    assertThat(shop.after("tests.patch", SHIPPING_TEST)).contains("(5, Shipping.fee(50))");
  }

  @Test
  void noPatchThreadsBetweenAnOldTestAndANewOne() throws IOException {
    shop.edit(
            ACCOUNT,
            "    return \"adult\";",
            "    if (age <= 18) {\n      return \"youth\";\n    }\n    return \"adult\";")
        .addTest(ACCOUNT_TEST, "fifteen", "assertEquals(\"youth\", Account.fare(15));")
        .commit("Work in progress");

    assertThat(shop.assertMeant(ACCOUNT, "age <= 18").signs())
        .anyMatch(sign -> sign.text().contains("A test that came with the change fails"));
  }

  @Test
  void whereNothingTellsTheChangeStands() throws IOException {
    shop.edit(SHIPPING, "total >= 50", "total > 50").commit("Update");

    shop.assertMeant(SHIPPING, "total > 50");

    assertThat(shop.result().timings()).doesNotContainKey("search");
    assertThat(shop.report()).startsWith("Changed behaviour").contains("Here is the undo");
  }

  @Test
  void theSameEditInTwoLikePlacesIsNoMovedCode() throws IOException {
    String fits =
        "  public static boolean %s(String name) {\n    return name.length() > (\"%s\".length() + \"]\".length() + 1);\n  }\n\n";
    shop.edit(
            SHIPPING,
            "  public static int days(",
            fits.formatted("isBox", "box[")
                + fits.formatted("isBag", "bag[")
                + "  public static int days(")
        .addTest(SHIPPING_TEST, "box", "assertEquals(false, Shipping.isBox(\"box[1]\"));")
        .addTest(SHIPPING_TEST, "bag", "assertEquals(false, Shipping.isBag(\"bag[1]\"));")
        .markBase();
    shop.write(SHIPPING, shop.user.files().get(SHIPPING).replace(".length() + 1)", ".length())"))
        .commit("Update");

    assertThat(shop.repair().diagnosis().kind()).isEqualTo(Diagnosis.Kind.CHANGED_BEHAVIOUR);
    assertThat(shop.result().diagnosis().signs()).noneMatch(sign -> sign.text().contains("moved"));
  }

  @Test
  void aPatchThatKillsTheNewBranchIsAnUndoWhateverTheMessageSays() throws IOException {
    shop.edit(
            SHIPPING,
            "    return PARCEL_FEE;",
            "    if (total < 20) {\n      return PARCEL_FEE + PARCEL_FEE;\n    }\n    return PARCEL_FEE;",
            "    int days = 1;",
            "    final int least = Math.min(1, 1 + Math.abs(distance));\n    int days = Math.max(least, Math.min(least, 1));")
        .commit("Clean up");

    shop.assertMeant(SHIPPING, "total < 20");
  }

  @Test
  void anInlinedConstantAmongOtherCommitsAndEveryAssertionOnIt() throws IOException {
    shop.edit(SHIPPING_TEST, "(0, Shipping.fee(80))", "(5, Shipping.PARCEL_FEE)").markBase();
    shop.edit(ACCOUNT, "balance + amount", "amount + balance").commit("Tidy the deposit");
    String commit = shop.edit(SHIPPING, "FEE = 5", "FEE = 6").commit("Raise the parcel fee");
    shop.edit(SHIPPING, "distance > 1000", "1000 < distance").commit("Simplify a comparison");

    Diagnosis diagnosis = shop.assertMeant(SHIPPING, "PARCEL_FEE = 6");

    assertThat(diagnosis.commit()).isEqualTo(commit);
    assertThat(diagnosis.tests()).hasSize(2);
    assertThat(shop.after("tests.patch", SHIPPING_TEST))
        .contains("(6, Shipping.fee(10))", "(6, Shipping.fee(49))", "(6, Shipping.PARCEL_FEE)");
  }

  @Test
  void oneElseThatPutsAllTheOldCodeBackKeepsNothingOfTheChange() throws IOException {
    String far = "    if (distance > 1000) {\n      days += 5;\n    }\n";
    shop.edit(
            SHIPPING,
            far,
            "    if (distance > 1000) {\n      days += 5;\n    } else {\n      days = Math.min(Math.max(days, 1), 2);\n    }\n")
        .edit(SHIPPING_TEST, "(3, Shipping.days(101", "(2, Shipping.days(101")
        .markBase();
    shop.edit(
            SHIPPING,
            " else {\n      days = Math.min(Math.max(days, 1), 2);\n    }",
            "\n    days = Math.min(Math.max(days, 1), 2);")
        .commit("Address the review");

    shop.assertMeant(SHIPPING, "");
  }

  @Test
  void aSimplificationWhoseMessageForetellsTheNewOutcome() throws IOException {
    shop.edit(
            SHIPPING,
            "return \"To whom it may concern\";",
            "name = Account.fare(99) + \" customer\";")
        .commit("Simplify labels\n\nA nameless one then reads: To adult customer.");

    assertThat(shop.assertMeant(SHIPPING, "customer").signs())
        .anyMatch(sign -> sign.text().contains("foretells"));
  }

  @Test
  void aRewordedTextNeedsNoSearch() throws IOException {
    shop.edit(SHIPPING, "To whom it may concern", "To the occupant").commit("Address the review");

    shop.assertMeant(SHIPPING, "occupant");

    assertThat(shop.result().timings()).doesNotContainKey("search");
  }

  @Test
  void aLineOfAResource() throws IOException {
    shop.edit(
            "src/shop/texts.properties", "Welcome to the", "Welcome to our", "Thank you", "Thanks")
        .edit(ACCOUNT, "balance + amount", "amount + balance")
        .commit("Greet in our own name");

    assertThat(shop.assertMeant("src/shop/texts.properties", "greeting=").culprit()).hasSize(1);
    assertThat(shop.after("tests.patch", ACCOUNT_TEST)).contains("\"Welcome to our shop\"");
  }

  @Test
  void aNewSignatureThatTodaysTestsNeedToCompile() throws IOException {
    shop.edit(
            ACCOUNT,
            "withdraw(int balance, int amount) {",
            "withdraw(int balance, int amount, String note) {\n" + REFUSAL.stripTrailing())
        .edit(
            ACCOUNT_TEST,
            "(100, 30)",
            "(100, 30, \"\")",
            "(30, 0)",
            "(30, 0, \"\")",
            "(10, 30)",
            "(10, 30, \"\")")
        .commit("Take a note, and refuse overdrafts");

    shop.assertMeant(ACCOUNT, "amount > balance");
  }

  @Test
  void twoPartsOfOneChangeWithTheirOwnTests() throws IOException {
    shop.edit(SHIPPING, "\"To \" +", "\"For \" +")
        .edit(ACCOUNT, "age < 12", "age < 14")
        .write("CHANGELOG.md", "- Labels read For.\n- The child fare lasts to 14.\n")
        .commit("Release");

    Diagnosis diagnosis = shop.repair().diagnosis();

    assertThat(diagnosis.kind()).as(shop.report()).isEqualTo(Diagnosis.Kind.CHANGED_BEHAVIOUR);
    assertThat(diagnosis.culprit())
        .extracting(Hunk::file)
        .containsExactlyInAnyOrder(SHIPPING, ACCOUNT);
    assertThat(shop.after("tests.patch", SHIPPING_TEST)).contains("\"For Kim\"");
  }
}
