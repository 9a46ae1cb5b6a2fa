package dev.nopol.trace;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.source.Site;
import dev.nopol.worker.probe.Node;
import dev.nopol.worker.probe.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Translates a directive into the order that its probe understands. */
final class OrderWriter {
  private final List<Expr.Variable> slots;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Expr, Integer> numbers = new HashMap<>();

  private OrderWriter(Site site) {
    this.slots = site.variables();
  }

  static Order write(Directive directive, int mostExecutions) {
    OrderWriter writer = new OrderWriter(directive.site());

    Expr decided = directive.change().decision();
    int decision = writer.number(decided);
    int[] terms = directive.terms().stream().mapToInt(writer::number).toArray();
    return new Order(
        directive.site().id(),
        directive.change().action(),
        writer.nodes,
        decision,
        directive.change().decision().equals(directive.site().original()),
        executions(directive, true),
        executions(directive, false),
        terms,
        directive.rowsPerTest(),
        directive.lastRowsFrom(),
        mostExecutions);
  }

  private static int[] executions(Directive directive, boolean outcome) {
    return directive.forced().entrySet().stream()
        .filter(entry -> entry.getValue() == outcome)
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }

  private int number(Expr expr) {
    Integer known = numbers.get(expr);
    if (known != null) {
      return known;
    }
    nodes.add(node(expr, expr.children().stream().mapToInt(this::number).toArray()));
    numbers.put(expr, nodes.size() - 1);
    return nodes.size() - 1;
  }

  private Node node(Expr expr, int[] operands) {
    BiFunction<Node.Kind, List<String>, Node> worded =
        (kind, words) -> new Node(kind, words, operands, null);
    if (expr instanceof Expr.Literal literal) {
      return new Node(Node.Kind.LITERAL, List.of(), operands, literal.value());
    } else if (expr instanceof Expr.Variable variable) {
      return new Node(Node.Kind.SLOT, List.of(), operands, slots.indexOf(variable));
    } else if (expr instanceof Expr.Opaque opaque) {
      return new Node(Node.Kind.OPAQUE, List.of(), operands, opaque.index());
    } else if (expr instanceof Expr.Field field) {
      return worded.apply(Node.Kind.FIELD, words(field.member()));
    } else if (expr instanceof Expr.Call call) {
      return worded.apply(
          call.hasEffects() ? Node.Kind.EFFECT : Node.Kind.CALL, words(call.member()));
    } else if (expr instanceof Expr.InstanceOf test) {
      return worded.apply(Node.Kind.INSTANCE_OF, List.of(test.tested().name()));
    } else if (expr instanceof Expr.Cast cast) {
      return worded.apply(Node.Kind.CAST, words(cast.type().name(), cast.type()));
    } else if (expr instanceof Expr.Unary unary) {
      return worded.apply(Node.Kind.OPERATOR, words(unary.op().symbol(), unary.type()));
    } else if (expr instanceof Expr.Binary pair) {
      return worded.apply(Node.Kind.OPERATOR, words(pair.op().symbol(), pair.operandType()));
    }
    return worded.apply(
        expr instanceof Expr.Length ? Node.Kind.LENGTH : Node.Kind.ELEMENT, List.of());
  }

  private static List<String> words(String first, Type type) {
    return List.of(first, String.valueOf(type.descriptorLetter()));
  }

  private static List<String> words(Expr.Member member) {
    return Stream.concat(
            Stream.of(member.owner().name(), member.name()),
            member.parameters().stream().map(Type::name))
        .toList();
  }
}
