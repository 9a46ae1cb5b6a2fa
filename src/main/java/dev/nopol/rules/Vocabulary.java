package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a new condition at one site can be made of. A cost says how far-fetched a part is there. */
public interface Vocabulary {
  /** Variables and pure expressions over them, of every type, cheapest first. */
  Map<Expr, Double> terms();

  /** Literals, named constants and enum constants, cheapest first. */
  Map<Expr, Double> constants();

  /** Fields of other objects of this class, as far as this object's own are in scope. */
  List<Expr.Field> fieldsOfPeers();

  /** The same operands handed to other pure methods of the same shape. */
  List<Expr> otherCalls(Expr.Call call);

  /** Pure static calls by this name that take the arguments, from classes the file uses first. */
  List<Expr> staticCalls(String name, List<Expr> arguments);

  /** A pure call by this name on the receiver, if it has one that takes the arguments. */
  Optional<Expr> call(Expr receiver, String name, List<Expr> arguments);

  boolean isAssignable(Type from, Type to);

  /** From 0, for a clause that the project never writes, to 1 for one it writes all the time. */
  double familiarity(Expr clause);
}
