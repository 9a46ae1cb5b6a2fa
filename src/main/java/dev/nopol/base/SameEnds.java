package dev.nopol.base;

import java.util.List;

/** How many items two sequences share at their front, and then at the back of what is left. */
public record SameEnds(int front, int back) {
  public static SameEnds of(List<?> one, List<?> other) {
    return of(one, other, Math.min(one.size(), other.size()));
  }

  public static SameEnds of(String one, String other) {
    return of(one.chars().boxed().toList(), other.chars().boxed().toList());
  }

  /** Counts no more than {@code most} items in all. */
  public static SameEnds of(List<?> one, List<?> other, int most) {
    int front = 0;
    while (front < most && one.get(front).equals(other.get(front))) {
      front++;
    }
    int back = 0;
    while (front + back < most
        && one.get(one.size() - 1 - back).equals(other.get(other.size() - 1 - back))) {
      back++;
    }
    return new SameEnds(front, back);
  }

  /** One of the two sequences, without what they share. */
  public <T> List<T> middleOf(List<T> items) {
    return items.subList(front, items.size() - back);
  }

  public String middleOf(String text) {
    return text.substring(front, text.length() - back);
  }
}
