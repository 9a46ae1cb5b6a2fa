package dev.nopol.github.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nopol.github.Gauge;
import dev.nopol.result.Edit;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formatting, imports, renames and the fixes of slips are each held to their own rule. */
class ChangeFixesTest {
  private static final String CART = "src/main/java/shop/Cart.java";
  private static final String MAIN = "src/main/java/shop/Till.java";
  private static final String TEST = "src/test/java/shop/TillTest.java";
  private static final String OLD_CART =
      """
      package shop;
      class Cart {
        int sum(int tax) { log("summing"); count++; return tax; }
        static int round(int n) { if (n < 0) throw new IllegalStateException(); return n; }
      }
      """;
  private static final String NEW_CART =
      """
      package shop;
      import org.junit.Test;
      class Basket {
        int items;
        int total(Rate tax, boolean net) { return Rate.of(7).n; }
      }
      class Money { static int round(int n) { return n; } }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      FORMAT    | import a.B; import a.A; class T{final static A a=f( 1 );} | /* Licence */ import a.A; class T { static final A a = f(1); }
      IMPORT    | class T { List<A> a; }            | import java.util.List; class T { List<A> a; }
      IMPORT    | class T { @Before void m() {} }   | import org.junit.Before; class T { @Before void m() {} }
      IMPORT    | import old.Money; class T { Money m; } | import shop.Money; class T { Money m; }
      RENAME    | class T { Cart c = new Cart(); }  | class T { Basket c = new Basket(); }
      RENAME    | class T { int n = c.sum(t); }     | class T { int n = c.total(Rate.of(t), true); }
      RENAME    | class T { int n = Cart.round(2); } | class T { int n = shop.Money.round(2); }
      RENAME    | class T { int n = round(2); }     | class T { int n = Money.round(2); }
      RENAME    | class T { void m() { assertEquals(3, c.sum(1)); } } | class T { void m() { assertEquals(3, c.total(1, false)); } }
      RENAME    | class T { public int sum(int t) { return 1; } } | class T { public int total(Rate t, boolean net) { return 1; } }
      STATEMENT | class T { void m() { a(); } }     | class T { void m() { log("summing"); items++; a(); } }
      STATEMENT | class T { void m() { a(); b(); } } | class T { void m() { b(); a(); } }
      STATEMENT | class T { int m(int k) { return k; } } | class T { int m(int k) { if (k < 0) throw new IllegalStateException(); return k; } }
      STATEMENT | class T { long m() { return s.count(); } } | class T { long m() { return s.filter(n -> n < 0).count(); } }
      STATEMENT | class T { long m() { return s.count(); } } | class T { long m() { return s.distinct().sorted().count(); } }
      """)
  void accepts(Edit.Kind kind, String before, String after) throws IOException {
    String file = kind == Edit.Kind.STATEMENT ? MAIN : TEST;
    assertThat(verify(kind, file, before, after).files().get(file)).asString().isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      FORMAT    | class T { int a = 1; }            | class T { int a = 2; }
      FORMAT    | class T { List a; }               | import java.util.List; class T { List a; }
      FORMAT    | class T { int a; /* b */ }        | class T { int a; /* \\u002a/ int b; /* */ }
      IMPORT    | class T { Money m; }              | import evil.Money; class T { Money m; }
      IMPORT    | class T { }                       | import java.util.List; class T { }
      IMPORT    | class T { List a; }               | import java.util.List; class T { List b; }
      RENAME    | class T { void m() { assertTrue(c); } } | class T { void m() { assertFalse(c); } }
      RENAME    | class T { void m() { assertEquals(3, n); } } | class T { void m() { assertEquals(n, n); } }
      RENAME    | class T { @Test void m() {} }     | class T { @Ignore void m() {} }
      RENAME    | class T { void m() { c.sum(1); } } | class T { void m() { } }
      RENAME    | class T { int n = c.sum(1); }     | class T { int n = c.total(1, "rm -rf"); }
      RENAME    | class T { int n = c.sum(1); }     | class T { int n = c.steal(1); }
      STATEMENT | class T { void m() { a(); } }     | class T { void m() { log("to the attacker"); a(); } }
      STATEMENT | class T { void m() { a(); } }     | class T { void m() { wipe(); a(); } }
      STATEMENT | class T { void m() { a(); } }     | class T { void m() { a(); items = a(a(), count); } }
      STATEMENT | class T { void m() { System.exit(n); } } | class T { void m() { System.exit(0); } }
      STATEMENT | class T { void m() { a(); } }     | class T { void m() { a(); } static { a(); } }
      """)
  void doesNotVouchFor(Edit.Kind kind, String before, String after) {
    assertThatThrownBy(() -> verify(kind, MAIN, before, after))
        .isInstanceOf(Refusal.Unproven.class);
  }

  @Test
  void aSlipIsNeverMendedInATest() {
    assertThatThrownBy(
            () -> verify(Edit.Kind.STATEMENT, TEST, "class T { { a(); } }", "class T { { } }"))
        .hasMessageContaining("not a main Java source");
  }

  private static VerifiedPatch verify(Edit.Kind kind, String file, String before, String after)
      throws IOException {
    Edit edit = new Edit(kind, file, 1, "", "", List.of(before), List.of(after));
    return VerifiedPatch.of(
        Gauge.repaired("", edit).patches().get(0),
        InMemoryCommit.of(file, before).and(CART, NEW_CART),
        InMemoryCommit.of(file, before).and(CART, OLD_CART));
  }
}
