package dev.nopol.testing.confinement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.worker.effects.Effect;
import dev.nopol.worker.effects.Effect.Kind;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownEffectsTest {
  /** Nothing is ever done to it, so it need not exist. */
  private static final String FOLDER = "/nopol-no-such-folder/";

  @Property(tries = 300, seed = "1")
  void whatWasDoneMayBeDoneAgain(@ForAll Kind kind, @ForAll @StringLength(max = 40) String name) {
    Effect effect = new Effect(kind, FOLDER + "x" + name.replace('/', '_'));
    KnownEffects known = new KnownEffects();
    assertThat(known.allow(effect)).isFalse();

    known.learn(effect);

    assertThat(known.allow(effect)).isTrue();
  }

  @Property(tries = 300, seed = "1")
  void aCreatedNameMayHaveAnyOtherId(@ForAll long first, @ForAll long second) {
    KnownEffects known = new KnownEffects();
    known.learn(creating("run-" + first + ".log"));
    known.learn(creating("job-" + new UUID(first, second)));

    assertThat(known.allow(creating("run-" + second + ".log"))).isTrue();
    assertThat(known.allow(creating("job-" + new UUID(second, first)))).isTrue();
    assertThat(known.allow(creating("run-" + second + ".txt"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          START   | git status                | git push                  | refused
          START   | rsync --dry-run a b       | rsync a b                 | refused
          START   | kill -0 4711              | kill -9 4711              | refused
          START   | serve --port=40001        | serve --port=35002        | allowed
          START   | run --name=qwrtzx         | run --name=mnpvyk         | checked
          START   | first qwrtzx              | other qwrtzx              | refused
          CONNECT | localhost:40001           | localhost:35002           | checked
          CONNECT | localhost:40001           | localhost:5432            | refused
          CONNECT | stage.example.test:40001  | world.example.test:40001  | refused
          CREATE  | /none/qwrtzx.tmp          | /none/mnpvyk.tmp          | checked
          CREATE  | /none/first/qwrtzx.tmp    | /none/other/qwrtzx.tmp    | refused
          WRITE   | /none/data1.db            | /none/data2.db            | refused
          DELETE  | /none/data1.db            | /none/data2.db            | refused
          """)
  void aLikeEffectIsAllowedOrCheckedOnTheUnchangedCodeOrRefused(
      Kind kind, String done, String wanted, String answer) {
    KnownEffects known = new KnownEffects();
    known.learn(new Effect(kind, done.replace(" ", Effect.BETWEEN_WORDS)));
    Effect effect = new Effect(kind, wanted.replace(" ", Effect.BETWEEN_WORDS));

    String given =
        known.allow(effect)
            ? "allowed"
            : known.guessesFor(effect).isEmpty() ? "refused" : "checked";

    assertThat(given).isEqualTo(answer);
  }

  private static Effect creating(String name) {
    return new Effect(Kind.CREATE, FOLDER + name);
  }
}
