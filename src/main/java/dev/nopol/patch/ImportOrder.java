package dev.nopol.patch;

import dev.nopol.patch.ImportList.Import;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How most files of a project arrange groups of imports, such as {@code static}, {@code java} and
 * {@code org}. Where they do not say, static imports come first and apart, and the rest is sorted.
 */
public final class ImportOrder implements Comparator<String> {
  private static final String STATIC = ImportList.STATIC.strip();

  private final Map<List<String>, Integer> precedes = new HashMap<>();
  private final Map<List<String>, Integer> apart = new HashMap<>();

  public ImportOrder(Collection<ImportList> files) {
    for (ImportList file : files) {
      List<Import> imports = file.all();
      for (int i = 0; i < imports.size(); i++) {
        for (int j = i + 1; j < imports.size(); j++) {
          if (startsGroup(imports, i) && startsGroup(imports, j)) {
            List<String> pair = List.of(group(imports.get(i).name()), group(imports.get(j).name()));
            precedes.merge(pair, 1, Integer::sum);
            apart.merge(pair, file.areApart(imports.get(i), imports.get(j)) ? 1 : -1, Integer::sum);
          }
        }
      }
    }
  }

  @Override
  public int compare(String one, String other) {
    int votes = votes(precedes, other, one) - votes(precedes, one, other);
    return votes != 0
        ? votes
        : isStatic(one) == isStatic(other) ? one.compareTo(other) : isStatic(one) ? -1 : 1;
  }

  boolean separates(String one, String other) {
    int votes = votes(apart, one, other) + votes(apart, other, one);
    return votes != 0 ? votes > 0 : isStatic(one) != isStatic(other);
  }

  private static boolean startsGroup(List<Import> imports, int index) {
    return index == 0
        || !group(imports.get(index - 1).name()).equals(group(imports.get(index).name()));
  }

  private static int votes(Map<List<String>, Integer> tally, String first, String second) {
    return tally.getOrDefault(List.of(group(first), group(second)), 0);
  }

  private static boolean isStatic(String name) {
    return group(name).equals(STATIC);
  }

  private static String group(String name) {
    return name.split("[. ]", 2)[0];
  }
}
