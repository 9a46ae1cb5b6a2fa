package dev.nopol.worker.factors;

import java.util.AbstractCollection;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Stands in for a {@link HashMap}, with the iteration order that {@link SeededOrder} chooses. */
final class ShuffledMap<K, V> extends LinkedHashMap<K, V> {
  private static final long serialVersionUID = 1;

  ShuffledMap(Map<K, V> content) {
    super(content);
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new View<>(super.entrySet(), entry -> entry);
  }

  @Override
  public Set<K> keySet() {
    return new View<>(super.keySet(), Map.Entry::getKey);
  }

  @Override
  public Collection<V> values() {
    return new AbstractCollection<V>() {
      @Override
      public Iterator<V> iterator() {
        return parts(Map.Entry::getValue);
      }

      @Override
      public int size() {
        return ShuffledMap.this.size();
      }
    };
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    for (Map.Entry<K, V> entry : entrySet()) {
      action.accept(entry.getKey(), entry.getValue());
    }
  }

  private <T> Iterator<T> parts(Function<Map.Entry<K, V>, T> part) {
    Iterator<Map.Entry<K, V>> entries =
        SeededOrder.iterate(
            super.entrySet().iterator(), Map.Entry::getKey, entry -> remove(entry.getKey()));
    return new Iterator<T>() {
      @Override
      public boolean hasNext() {
        return entries.hasNext();
      }

      @Override
      public T next() {
        return part.apply(entries.next());
      }

      @Override
      public void remove() {
        entries.remove();
      }
    };
  }

  /** One of the map's own views, in the chosen order. */
  private final class View<T> extends AbstractSet<T> {
    private final Set<T> own;
    private final Function<Map.Entry<K, V>, T> part;

    View(Set<T> own, Function<Map.Entry<K, V>, T> part) {
      this.own = own;
      this.part = part;
    }

    @Override
    public Iterator<T> iterator() {
      return parts(part);
    }

    @Override
    public int size() {
      return own.size();
    }

    @Override
    public boolean contains(Object item) {
      return own.contains(item);
    }

    @Override
    public boolean remove(Object item) {
      return own.remove(item);
    }
  }
}
