package dev.nopol.update;

import com.github.javaparser.ast.expr.Expression;
import dev.nopol.git.Diffs;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.worker.assertion.Value;
import dev.nopol.worker.assertion.Value.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Changes, adds and drops the elements of a list that is written out. */
record ListWriter(ValueWriter writer, ValueRewrite rewrite) {
  /**
   * False if the expressions are not those of the old value.
   *
   * @param canResize whether they stand in one list, with commas between them
   */
  boolean write(List<Expression> code, Value was, Value now, boolean canResize) {
    // Map.of takes keys and values in turn.
    int width = was.kind == Kind.MAP && code.size() == 2 * was.items.size() ? 2 : 1;
    if (code.isEmpty() || code.size() != width * was.items.size() || !now.isCollection()) {
      return false;
    }
    boolean ordered = was.kind == Kind.LIST;
    List<Value> old = ordered ? was.items : asWritten(code, width, was);
    List<Value> wanted = ordered ? now.items : inTheOrderOf(old, now);
    if (old.size() != was.items.size()) {
      return false;
    }
    for (Diffs.Difference run : Diffs.fewestBetween(keys(old), keys(wanted))) {
      int paired = Math.min(run.oldEnd() - run.oldStart(), run.end() - run.start());
      for (int i = 0; i < paired * width; i++) {
        writer.write(
            code.get(run.oldStart() * width + i),
            flat(old, width).get(run.oldStart() * width + i),
            flat(wanted, width).get(run.start() * width + i));
      }
      int at = (run.oldStart() + paired) * width;
      List<Value> added = flat(wanted.subList(run.start() + paired, run.end()), width);
      if (!canResize && (!added.isEmpty() || at < run.oldEnd() * width)) {
        return false;
      } else if (!added.isEmpty()) {
        insert(code, flat(old, width), at, added, width);
      } else if (at < run.oldEnd() * width) {
        drop(code, at, run.oldEnd() * width);
      }
    }
    return true;
  }

  private void insert(
      List<Expression> code, List<Value> old, int at, List<Value> added, int width) {
    int like = Math.max(0, at - width);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < added.size(); i++) {
      String element =
          writer.textLike(code.get(like + i % width), old.get(like + i % width), added.get(i));
      text.append(
          at == 0
              ? element + comma(code, i % width, width)
              : comma(code, (i + width - 1) % width, width) + element);
    }
    int offset =
        at == 0 ? TestCode.span(code.get(0)).start() : TestCode.span(code.get(at - 1)).end();
    rewrite.replace(TestCode.fileOf(code.get(0)), new Span(offset, offset), text.toString());
  }

  private void drop(List<Expression> code, int from, int to) {
    Span first = TestCode.span(code.get(from));
    Span last = TestCode.span(code.get(to - 1));
    rewrite.replace(
        TestCode.fileOf(code.get(0)),
        to < code.size()
            ? new Span(first.start(), TestCode.span(code.get(to)).start())
            : new Span(
                from == 0 ? first.start() : TestCode.span(code.get(from - 1)).end(), last.end()),
        "");
  }

  /** The comma after an element at some position, with the line break that the list has there. */
  private static String comma(List<Expression> code, int position, int width) {
    Expression next = code.get((position + 1) % code.size());
    SourceFile file = TestCode.fileOf(next);
    int start = TestCode.span(next).start();
    boolean breaks = file.startsLine(start) && (code.size() > width || position == width - 1);
    return breaks ? "," + file.lineEndAt(start) + file.indentAt(start) : ", ";
  }

  /** A set has forgotten its order, but its elements, or a map's keys, are known by their text. */
  private List<Value> asWritten(List<Expression> code, int width, Value was) {
    if (was.type.isEmpty() || was.type.matches(".*(Linked|google).*") || was.items.size() == 1) {
      return was.items;
    }
    List<Value> found = new ArrayList<>();
    for (int i = 0; i < code.size(); i += width) {
      Expression written =
          was.kind == Kind.MAP
              ? ListSyntax.elementsOf(code.get(i)).map(it -> it.get(0)).orElse(code.get(i))
              : code.get(i);
      Optional<Value> constant = Constants.of(writer.origins().of(written, null).code());
      was.items.stream()
          .filter(
              item -> constant.filter(it -> Constants.gives(it, identity(item, was))).isPresent())
          .findFirst()
          .ifPresent(found::add);
    }
    return found;
  }

  /** What stays keeps its place, and what is new takes that of something that went, or the last. */
  private static List<Value> inTheOrderOf(List<Value> old, Value now) {
    List<Value> left = new ArrayList<>(now.items);
    List<Optional<Value>> kept = new ArrayList<>();
    for (Value item : old) {
      Optional<Value> same =
          left.stream()
              .filter(it -> identity(it, now).key().equals(identity(item, now).key()))
              .findFirst();
      same.ifPresent(left::remove);
      kept.add(same);
    }
    List<Value> ordered = new ArrayList<>();
    for (Optional<Value> same : kept) {
      same.or(() -> left.isEmpty() ? Optional.empty() : Optional.of(left.remove(0)))
          .ifPresent(ordered::add);
    }
    ordered.addAll(left);
    return ordered;
  }

  private static Value identity(Value item, Value collection) {
    return collection.kind == Kind.MAP && !item.items.isEmpty() ? item.items.get(0) : item;
  }

  private static List<Value> flat(List<Value> items, int width) {
    return width == 1 ? items : items.stream().flatMap(entry -> entry.items.stream()).toList();
  }

  private static List<String> keys(List<Value> items) {
    return items.stream().map(Value::key).toList();
  }
}
