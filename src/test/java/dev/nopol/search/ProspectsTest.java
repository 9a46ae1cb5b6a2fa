package dev.nopol.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.search.site.SiteWork;
import dev.nopol.source.Fixture;
import dev.nopol.source.Jump;
import dev.nopol.source.Site;
import dev.nopol.testing.Failure;
import dev.nopol.testing.Outcome;
import dev.nopol.testing.TestId;
import dev.nopol.testing.TestResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProspectsTest {
  private static final String CODE =
      """
      package example;
      class Subject {
        static boolean above(int n, int limit) { return n > limit; }
      }
      """;
  private static final Features FAR = Features.NONE.and(Feature.SPECTRUM_DISTANCE, 3);
  private static List<Site> sites;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    sites =
        new Fixture(folder, CODE)
            .sites().stream()
                .map(
                    site ->
                        site.withoutJumps(jump -> jump.origin() == Jump.Origin.EXPECTED_EXCEPTION))
                .toList();
  }

  @Test
  void aNearEditAtTheLikeliestPlaceIsWorthTheWork() {
    assertThat(amongPlaces(1).areLow(work(Site::isCondition, Features.NONE))).isFalse();
  }

  @Test
  void aGuardForAWrongResultAtOneOfManyUnlikelyPlacesIsNot() {
    assertThat(amongPlaces(30).areLow(work(Site::isStatement, FAR))).isTrue();
    assertThat(amongPlaces(30).areLowInDepth(work(Site::isCondition, FAR))).isTrue();
  }

  @Test
  void aLineThatChangedRecentlyAlwaysIs() {
    assertThat(
            amongPlaces(30)
                .areLowInDepth(work(Site::isStatement, FAR.and(Feature.RECENTLY_CHANGED))))
        .isFalse();
  }

  private static Prospects amongPlaces(int places) {
    TestResult red =
        new TestResult(
            new TestId("module", "SubjectTest", "fails", "fails"),
            Outcome.FAILED,
            new Failure("java.lang.AssertionError", "", List.of(), null),
            0,
            0,
            new int[0],
            new byte[0]);
    return new Prospects(red, true, places);
  }

  private static SiteWork work(Predicate<Site> kind, Features place) {
    return new SiteWork(sites.stream().filter(kind).findFirst().orElseThrow(), place, null, false);
  }
}
