package dev.nopol.bench.yardstick;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.lib.PersonIdent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class YardstickTest {
  private static final String CART =
      """
      package shop;

      import org.absent.Library;

      class Cart {
        boolean isFree(Order order) {
          return order.net() > 50;
        }

        int total(Order order) {
          return order.net();
        }

        int first(int[] prices) {
          return prices[0];
        }

        String label() {
          return "cart";
        }
      }
      """;

  @TempDir Path temp;
  private String cart = CART;
  private long time = 1_600_000_000;

  @Test
  void eachFixOfOneStatementGetsARowWithItsGeneratorAndRank() throws Exception {
    Path repository = temp.resolve("shop");
    try (Git git = Git.init().setDirectory(repository.toFile()).call()) {
      Path sources = Files.createDirectories(repository.resolve("src/main/java/shop"));
      Files.writeString(
          sources.resolve("Order.java"),
          "package shop; interface Order { int net(); int gross(); }");
      commit(git, "Start", "", "");
      commit(git, "Fix the bound", "> 50", ">= 50");
      commit(git, "Fix the total", "return order.net();", "return order.gross();");
      commit(
          git,
          "Fix an NPE",
          "return prices[0];",
          "if (prices == null) { return 0; } return prices[0];");
      commit(git, "Fix the label", "\"cart\"", "\"basket\"");
      commit(git, "Raise the bound", ">= 50", ">= 60");
    }
    Yardstick yardstick = new Yardstick(temp.resolve("results"));
    List<FixRow> rows = new ArrayList<>();

    yardstick.measure(repository, line -> {});
    yardstick.read(project -> true, (project, own) -> rows.addAll(own));

    assertThat(rows)
        .extracting(FixRow::generator, FixRow::isReached)
        .containsExactly(
            tuple("other-comparison", true),
            tuple("sibling-method", true),
            tuple("new-guard", true),
            tuple("", false));
    assertThat(rows.get(0).rank()).isLessThanOrEqualTo(5);
    assertThat(rows)
        .allSatisfy(
            row ->
                assertThat(row.sample().stream().mapToDouble(FixRow.Sampled::stands).sum())
                    .isEqualTo(
                        row.proposals().values().stream().mapToDouble(count -> count).sum()));
    assertThat(ReachFigures.of(yardstick)).contains("| 1 | 4 | 3 (75%) |");
  }

  private void commit(Git git, String message, String before, String after)
      throws IOException, GitAPIException {
    cart = cart.replace(before, after);
    Files.writeString(
        git.getRepository().getWorkTree().toPath().resolve("src/main/java/shop/Cart.java"), cart);
    PersonIdent author =
        new PersonIdent(
            "Test", "test@example.invalid", Instant.ofEpochSecond(time++), ZoneOffset.UTC);
    git.add().addFilepattern(".").call();
    git.commit().setMessage(message).setAuthor(author).setCommitter(author).setSign(false).call();
  }
}
