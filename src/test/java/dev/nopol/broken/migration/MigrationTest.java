package dev.nopol.broken.migration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.broken.migration.MigrationOutput.Basis;
import dev.nopol.broken.migration.MigrationOutput.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MigrationTest {
  private static final String CART = "shop/Cart.java";
  private static final String USER = "app/User.java";

  private final Map<String, String> earlier = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private Set<String> changed = Set.of(CART);
  private List<String> libraries = List.of();

  @ParameterizedTest(name = "{0} -> {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public int sum(int a) { return a * 7; } | public int total(int a) { return a * 7; } | int n = cart.sum(1) + "sum".length(); | int n = cart.total(1) + "sum".length(); | RENAME
          public int sum() { return 7 * 6; } | public int total() { return 7 * 6; } | java.util.function.IntSupplier s = cart::sum; | java.util.function.IntSupplier s = cart::total; | RENAME
          public int a() { return 7 * 6; } public int b() { return 7 * 6; } | public int b() { return 7 * 6; } | cart.a(); | cart.b(); | RENAME
          public enum T { BASIC, GOLD } T t = T.BASIC; | public enum T { PLAIN, GOLD } T t = T.PLAIN; | Object o = Cart.T.BASIC; | Object o = Cart.T.PLAIN; | RENAME
          public static int MAX = 99; | public static int MAX_SIZE = 99; | int n = Cart.MAX; | int n = Cart.MAX_SIZE; | RENAME
          public void add(String s, int n) {} | public void add(int n, String s) {} | cart.add("a", 1 + 2); | cart.add(1 + 2, "a"); | SIGNATURE
          public void add(String s, int n) {} | public void add(String s) {} | cart.add("a", 2); | cart.add("a"); | SIGNATURE
          public int tax(int n) { return n * 19; } | public int tax(int n, int rate) { return n * rate; } | cart.tax(5); | cart.tax(5, 19); | SIGNATURE
          public void add(int n) { put(n, 1); } public void put(int n, int m) {} | public void put(int n, int m) {} | cart.add(5); | cart.put(5, 1); | SIGNATURE
          public int sum() { return 7 * 6; } | public int total() { return 7 * 6; } | new Cart() { public int sum() { return 1; } }; | new Cart() { public int total() { return 1; } }; | RENAME
          """)
  void carriesAMembersChangeThrough(String was, String is, String use, String mended, Basis basis)
      throws IOException {
    change(was, is, use);

    MigrationOutput output = run();

    assertThat(output.texts()).isEqualTo(Map.of(USER, user(mended)));
    assertThat(output.steps()).extracting(Step::basis).containsExactly(basis);
  }

  @ParameterizedTest(name = "{0} -> {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public int min() { return 1 - 9; } | public int max() { return hashCode(); } | cart.min(); | nothing clearly takes its place
          public int sum() { return 7 * 6; } | private int total() { return 7 * 6; } | cart.sum(); | nothing clearly takes its place
          public void go(int n) {} | public void go(int n, String why) {} | cart.go(2); | Nothing shows what this use should pass
          public void go(int n, int m) {} | public void go(int n) {} | int i = 0; cart.go(2, i++); | Nothing shows what this use should pass
          """)
  void makesNoGuess(String was, String is, String use, String obstacle) throws IOException {
    change(was, is, use);

    MigrationOutput output = run();

    assertThat(output.texts()).isEmpty();
    assertThat(output.obstacles()).singleElement().asString().contains(obstacle);
  }

  static Stream<Named<UnaryOperator<String>>> savings() {
    return Stream.of(
        Named.of("as it is", text -> text),
        Named.of("CRLF", text -> text.replace("\n", "\r\n")),
        Named.of("BOM", text -> "\uFEFF" + text),
        Named.of("tabs", text -> text.replace("  ", "\t")));
  }

  @ParameterizedTest
  @MethodSource("savings")
  void followsAClassToItsNewNameAndPackage(UnaryOperator<String> saved) throws IOException {
    String body = " {\n  public int total(int a) { return a * 7 + 3; }\n}\n";
    earlier.put(CART, "package shop;\npublic class Cart" + body);
    texts.put("store/Basket.java", saved.apply("package store;\npublic class Basket" + body));
    changed = Set.of("store/Basket.java");
    String user =
        """
        package app;

        import java.util.List;
        import %s;

        /** Fills a {@link %2$s}. */
        class User {
          List<%2$s> carts = List.of(new %2$s());
          String name = "Cart";
        }
        """;
    texts.put(USER, saved.apply(user.formatted("shop.Cart", "Cart")));

    assertThat(run().texts())
        .isEqualTo(Map.of(USER, saved.apply(user.formatted("store.Basket", "Basket"))));
  }

  @ParameterizedTest
  @CsvSource({"true, ONLY_IMPORT", "false, UNEXPLAINED"})
  void importsTheOnlyClassThatFits(boolean inTheChange, Basis basis) throws IOException {
    String user = "package app;\n\n%simport java.util.Map;\n\nclass User { Map<?, List<?>> m; }\n";
    texts.put(USER, user.formatted(""));
    changed = inTheChange ? Set.of(USER) : Set.of();

    MigrationOutput output = run();

    assertThat(output.texts()).isEqualTo(Map.of(USER, user.formatted("import java.util.List;\n")));
    assertThat(output.steps()).extracting(Step::basis).containsExactly(basis);
  }

  @Test
  void leavesAnAmbiguousImportToItsAuthor() throws IOException {
    texts.put(USER, "package app;\nclass User { Date due; }\n");
    changed = Set.of(USER);

    MigrationOutput output = run();

    assertThat(output.texts()).isEmpty();
    assertThat(output.obstacles())
        .containsExactly("`Date` needs an import, and may be `java.sql.Date` or `java.util.Date`.");
  }

  @Test
  void loadsNoCompilerPluginOfTheProject(@TempDir Path library) throws IOException {
    Path services = Files.createDirectories(library.resolve("META-INF/services"));
    Files.writeString(services.resolve("com.sun.source.util.Plugin"), "no.such.Plugin\n");
    libraries = List.of(library.toString());
    change("public static int MAX = 99;", "public static int MAX_SIZE = 99;", "int n = Cart.MAX;");

    assertThat(run().texts()).containsOnlyKeys(USER);
  }

  private void change(String was, String is, String use) {
    earlier.put(CART, "package shop;\npublic class Cart {\n" + was + "\n}\n");
    texts.put(CART, "package shop;\npublic class Cart {\n" + is + "\n}\n");
    texts.put(USER, user(use));
  }

  private static String user(String use) {
    return "package app;\nimport shop.Cart;\nclass User { void use(Cart cart) { " + use + " } }\n";
  }

  private MigrationOutput run() throws IOException {
    MigrationInput.Unit unit =
        new MigrationInput.Unit(List.copyOf(texts.keySet()), List.of(), libraries);
    return Migration.run(new MigrationInput(List.of(unit), texts, earlier, changed, Set.of(USER)));
  }
}
