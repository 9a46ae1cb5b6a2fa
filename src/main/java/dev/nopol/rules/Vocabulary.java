package dev.nopol.rules;

import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.scoring.Features;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a new condition at one site can be made of. Its features say how far-fetched a part is
 * there.
 */
public interface Vocabulary {
  /** Variables and pure expressions over them, of every type, cheapest first. */
  Map<Expr, Features> terms();

  /** The first of the terms that are numbers. */
  Map<Expr, Features> numbers();

  /** Literals, named constants and enum constants, cheapest first. */
  Map<Expr, Features> constants();

  /** The operations, here or further on in the method, that a failing test may have died of. */
  List<Hazard> hazards();

  /** Fields of other objects of this class, as far as this object's own are in scope. */
  List<Expr.Field> fieldsOfPeers();

  /**
   * The same operands handed to other methods of the same shape; pure ones, unless the call has
   * effects itself.
   */
  List<Expr.Call> otherCalls(Expr.Call call);

  /** The call with other arguments, if an overload of the same result takes them. */
  Optional<Expr.Call> overload(Expr.Call call, List<Expr> arguments);

  /** Whether an overload takes one argument more. */
  boolean hasLongerOverload(Expr.Call call);

  /** Whether the file anywhere computes with the constant, or asks what lies above or below it. */
  boolean ordersBy(Expr constant);

  /** Pure static calls by this name that take the arguments, from classes the file uses first. */
  List<Expr> staticCalls(String name, List<Expr> arguments);

  /** A pure call by this name on the receiver, if it has one that takes the arguments. */
  Optional<Expr> call(Expr receiver, String name, List<Expr> arguments);

  /** Whether the expression is a local or parameter that its method reads nowhere else. */
  boolean isOnlyUse(Expr variable);

  boolean isAssignable(Type from, Type to);

  /** From 0, for a clause that the project never writes, to 1 for one it writes all the time. */
  double familiarity(Expr clause);
}
