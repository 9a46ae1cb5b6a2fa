package dev.nopol.bench.yardstick;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      if (a > b) f(); → if (b < a) { f(); } → true
      if (!(a == b)) f(); → if (b != a) f(); → true
      if (s.length() == 0) f(); → if (s.isEmpty()) f(); → true
      if (a >= 2 && p) f(); → if (p && a > 1) f(); → true
      if (p) return; f(); → if (!p) { f(); } → true
      this.size = a; → size = a; → true
      throw new Error("a"); → throw new Error("b"); → true
      f(p ? 1 : 2); → f(!p ? 2 : 1); → true
      this.a = a; → a = a; → false
      if (a > b) f(); → if (a >= b) f(); → false
      if (p) f(); g(); → if (p) { f(); g(); } → false
      f((a + b) * 2); → f(a + b * 2); → false
      f(a - b); → f(b - a); → false
      f("a"); → f("b"); → false
      a += b; → a -= b; → false
      throw new Error(); → throw new Exception(); → false
      """)
  void onlyFormIsEvenedOut(String one, String other, boolean same) {
    assertThat(spelled(one).equals(spelled(other))).isEqualTo(same);
  }

  private static String spelled(String statements) {
    return Spelling.of("void in(int a, int b) { " + statements + " }").orElseThrow();
  }
}
