package dev.nopol.source.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Code;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Op;
import dev.nopol.expression.Type;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardMessageTest {
  private static final Expr NAME = new Expr.Variable("name", Type.STRING);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      a < 0            ; a must not be negative
      0 >= a           ; a must be positive
      a < 0 || a > 100 ; a must be between 0 and 100
      a == 0 || b > a  ; a must not be zero and b must be at most a
      a - b > 2 * b    ; Invalid a or b
      """)
  void saysWhatANumberMustBe(String fires, String message) {
    assertThat(GuardMessage.of(Code.parse(fires))).isEqualTo('"' + message + '"');
  }

  @Test
  void speaksOfTextAndStateInWords() {
    Expr empty = new Expr.Binary(Op.EQ, call("length", Type.INT), Code.parse("0"));
    assertThat(
            GuardMessage.of(
                new Expr.Binary(Op.OR, new Expr.Binary(Op.EQ, NAME, Expr.Literal.NULL), empty)))
        .isEqualTo("\"name must not be null or empty\"");
    assertThat(GuardMessage.of(call("isBlank", Type.BOOLEAN)))
        .isEqualTo("\"name must not be blank\"");
    assertThat(GuardMessage.of(new Expr.Variable("closed", Type.BOOLEAN)))
        .isEqualTo("\"Already closed\"");
  }

  private static Expr call(String method, Type type) {
    return new Expr.Call(
        NAME, new Expr.Member(Type.STRING, "", method, List.of()), List.of(), type);
  }
}
