package dev.nopol.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.expression.Type;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PurityTest {
  interface Gauge {
    int level();

    int drain();
  }

  @SuppressWarnings("unused") // Only its bytecode is read.
  static final class Tank implements Gauge {
    private static int made;
    private final List<String> names = new ArrayList<>();
    private final int[] cells = new int[3];
    private int level;
    private int cachedHash;

    @Override
    public int level() {
      return level;
    }

    @Override
    public int drain() {
      return level--;
    }

    boolean pureQuery(String name) {
      return names.contains(name) && Math.abs(level) > name.length();
    }

    int pureOnItsOwnArray() {
      int[] copy = new int[2];
      copy[0] = level;
      return copy[0];
    }

    String pureOnItsOwnBuilder() {
      return new StringBuilder().append(level).append('x').reverse().toString();
    }

    int pureThoughItThrows(Gauge other) {
      if (level < 0) {
        throw new IllegalStateException("level " + level);
      }
      return other.level();
    }

    int pureOverItsOwnIterator() {
      List<String> blank = new ArrayList<>();
      for (String name : names) {
        if (name.isBlank()) {
          blank.add(name);
        }
      }
      return blank.size();
    }

    int removesThroughItsOwnIterator() {
      Iterator<String> rest = names.iterator();
      String first = rest.next();
      rest.remove();
      return first.length();
    }

    int pureRecursion(int n) {
      return n == 0 ? 0 : pureRecursion(n - 1);
    }

    int writesAField() {
      cachedHash = 31 * level;
      return cachedHash;
    }

    int writesAStatic() {
      return made++;
    }

    int writesEitherArray(boolean own) {
      int[] target = own ? new int[1] : cells;
      return ++target[0];
    }

    int writesItsArgument(StringBuilder text) {
      return text.append('x').length();
    }

    boolean consumes(Iterator<String> rest) {
      return rest.next().isEmpty();
    }

    int callsAnImpureImplementation(Gauge other) {
      return other.drain();
    }

    boolean readsTheClock() {
      return System.nanoTime() > 0;
    }
  }

  @Test
  void onlyMethodsThatLeaveExistingStateAloneArePure() throws URISyntaxException {
    Path folder = Path.of(Tank.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (ClassIndex classes =
        new ClassIndex(List.of(folder), new JdkApi(Path.of(System.getProperty("java.home")), 17))) {
      Type tank = new Type(Tank.class.getName());
      Purity purity = new Purity(classes);

      assertThat(
              classes.methods(tank).stream()
                  .filter(m -> m.owner().equals(tank) && purity.isPure(m))
                  .map(MethodInfo::name))
          .containsExactlyInAnyOrder(
              "level",
              "pureQuery",
              "pureOnItsOwnArray",
              "pureOnItsOwnBuilder",
              "pureThoughItThrows",
              "pureRecursion",
              "pureOverItsOwnIterator");
    }
  }

  @Test
  void theJdkOffersOnlyWhatTheLanguageLevelHas(@TempDir Path jdkWithoutATable) {
    for (int level : List.of(6, 8, 16)) {
      try (ClassIndex classes = new ClassIndex(List.of(), new JdkApi(jdkWithoutATable, level))) {
        List<String> names =
            classes.methods(new Type("java.lang.CharSequence")).stream()
                .map(MethodInfo::name)
                .toList();

        assertThat(names).contains("length");
        assertThat(names.contains("isEmpty")).isEqualTo(level == 16);
      }
    }
  }
}
