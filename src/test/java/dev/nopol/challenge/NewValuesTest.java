package dev.nopol.challenge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.worker.challenge.Argument;
import dev.nopol.worker.challenge.Step;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NewValuesTest {
  @Property(seed = "14", tries = 200)
  void anyTextIsVariedAlikeEachTimeAndStaysTextInAReport(@ForAll String text, @ForAll int literal) {
    List<Object> literals = List.of(literal, "`\n");
    List<NewValue> values = NewTexts.around(text, literals, new Random(1)).toList();

    assertThat(values)
        .isNotEmpty()
        .isEqualTo(NewTexts.around(text, literals, new Random(1)).toList());
    for (NewValue value : values) {
      Step call =
          new Step(Step.Kind.STATIC, "a.B", "c", "(Ljava/lang/String;)V", List.of(value.value()));
      assertThat(new CallText(List.of(call), -1).code()).matches("B\\.c\\(\"[ -~&&[^`]]*\"\\)");
    }
  }

  @Property(seed = "14", tries = 20)
  void someTextHasASignInsideAWord(@ForAll long seed) {
    assertThat(NewTexts.around("<key>", List.of(), new Random(seed)))
        .anyMatch(value -> value.value().text.matches("<key[^a-z]key>"));
  }

  @Property(seed = "14", tries = 200)
  void aNumberStaysWithinItsType(@ForAll byte number, @ForAll int landmark) {
    assertThat(NewNumbers.around(Argument.primitive("byte", number), List.of(landmark)))
        .extracting(value -> Integer.parseInt(value.value().text))
        .contains(0, -1, (int) Byte.MAX_VALUE)
        .allMatch(value -> value >= Byte.MIN_VALUE && value <= Byte.MAX_VALUE);
  }
}
