package dev.nopol.base;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;

class SameEndsTest {
  @Property(seed = "1")
  void theMiddlesTurnOneTextIntoTheOtherAndShareNoEnd(
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(max = 6) String one,
      @ForAll @CharRange(from = 'a', to = 'b') @StringLength(max = 6) String other) {
    SameEnds ends = SameEnds.of(one, other);

    assertThat(
            one.substring(0, ends.front())
                + ends.middleOf(other)
                + one.substring(one.length() - ends.back()))
        .isEqualTo(other);
    assertThat(SameEnds.of(ends.middleOf(one), ends.middleOf(other))).isEqualTo(new SameEnds(0, 0));
  }
}
