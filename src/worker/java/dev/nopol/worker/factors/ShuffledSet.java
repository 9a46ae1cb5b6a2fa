package dev.nopol.worker.factors;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;

/** Stands in for a {@link HashSet}, with the iteration order that {@link SeededOrder} chooses. */
final class ShuffledSet<E> extends LinkedHashSet<E> {
  private static final long serialVersionUID = 1;

  ShuffledSet(Set<E> content) {
    super(content);
  }

  @Override
  public Iterator<E> iterator() {
    return SeededOrder.iterate(super.iterator(), item -> item, this::remove);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliterator(this, Spliterator.DISTINCT);
  }

  @Override
  public Object[] toArray() {
    return inOrder().toArray();
  }

  @Override
  public <T> T[] toArray(T[] array) {
    return inOrder().toArray(array);
  }

  private List<E> inOrder() {
    List<E> items = new ArrayList<>();
    iterator().forEachRemaining(items::add);
    return items;
  }
}
