package dev.nopol.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FeaturesTest {
  @Property(tries = 200, seed = "5")
  void theCostIsTheWeightedSumWhateverTheOrder(
      @ForAll List<Feature> own, @ForAll List<Feature> part, @ForAll Feature.Share share) {
    Features features = all(own).and(all(part), share);
    List<Feature> reversed = new ArrayList<>(own);
    Collections.reverse(reversed);

    assertThat(features.cost())
        .isCloseTo(
            features.amounts().entrySet().stream()
                .mapToDouble(each -> Weights.of(each.getKey()) * each.getValue())
                .sum(),
            within(1e-4));
    assertThat(all(reversed)).isEqualTo(all(own));
  }

  private static Features all(List<Feature> features) {
    return features.stream().map(Features::of).reduce(Features.NONE, Features::and);
  }
}
