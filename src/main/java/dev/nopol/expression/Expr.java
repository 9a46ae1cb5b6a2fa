package dev.nopol.expression;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A typed Java expression. Equal trees are the same code. */
public sealed interface Expr {

  Type type();

  /** The operands, in the order of evaluation. */
  default List<Expr> children() {
    return List.of();
  }

  /** This node over other operands of fitting types. */
  default Expr withChildren(List<Expr> children) {
    return this;
  }

  /** This node and all below it, parents first. */
  default Stream<Expr> nodes() {
    return Stream.concat(Stream.of(this), children().stream().flatMap(Expr::nodes));
  }

  /** Whether this node itself must be evaluated at most once, and never just to look at it. */
  default boolean hasEffects() {
    return this instanceof Opaque || (this instanceof Call call && call.member().effects());
  }

  /** This tree with every occurrence of {@code part} replaced; untouched parts stay the same. */
  default Expr replace(Expr part, Expr replacement) {
    if (equals(part)) {
      return replacement;
    }
    List<Expr> changed = children().stream().map(c -> c.replace(part, replacement)).toList();
    return changed.equals(children()) ? this : withChildren(changed);
  }

  static Literal of(int value) {
    return new Literal(value, Type.INT, Integer.toString(value));
  }

  /** A known value, boxed as its own type; {@code text} spells it, perhaps by a constant's name. */
  record Literal(@Nullable Object value, Type type, String text) implements Expr {
    public static final Literal TRUE = new Literal(true, Type.BOOLEAN, "true");
    public static final Literal FALSE = new Literal(false, Type.BOOLEAN, "false");
    public static final Literal NULL = new Literal(null, Type.NULL, "null");
  }

  /** A local, a parameter, or a field by its plain name; also {@code this}. */
  record Variable(String name, Type type) implements Expr {}

  /**
   * Part of the old condition that only the program itself may evaluate, and only once: an
   * assignment, a lambda, a new object. They are numbered in the order of evaluation.
   */
  record Opaque(int index, String text, int precedence, Type type) implements Expr {}

  /**
   * A field or method.
   *
   * @param owner the class to look it up in
   * @param qualifier for a static member, what stands before the dot; may be empty
   * @param effects whether calling it may change state; only the old condition has such calls
   */
  record Member(Type owner, String qualifier, String name, List<Type> parameters, boolean effects) {
    public Member(Type owner, String qualifier, String name, List<Type> parameters) {
      this(owner, qualifier, name, parameters, false);
    }
  }

  /** A field of {@code target}, or a static one. */
  record Field(@Nullable Expr target, Member member, Type type) implements Expr {
    /** Whether it is {@code A.class}, which reads like a static field. */
    public boolean isClassLiteral() {
      return member.name().equals("class");
    }

    @Override
    public List<Expr> children() {
      return target == null ? List.of() : List.of(target);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return target == null ? this : new Field(children.get(0), member, type);
    }
  }

  /** A call; static if there is no target. */
  record Call(@Nullable Expr target, Member member, List<Expr> arguments, Type type)
      implements Expr {
    @Override
    public List<Expr> children() {
      return target == null
          ? arguments
          : Stream.concat(Stream.of(target), arguments.stream()).toList();
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return target == null
          ? new Call(null, member, children, type)
          : new Call(children.get(0), member, children.subList(1, children.size()), type);
    }
  }

  /** {@code array[index]}. */
  record Element(Expr array, Expr index, Type type) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(array, index);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Element(children.get(0), children.get(1), type);
    }
  }

  /** {@code array.length}. */
  record Length(Expr array) implements Expr {
    @Override
    public Type type() {
      return Type.INT;
    }

    @Override
    public List<Expr> children() {
      return List.of(array);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Length(children.get(0));
    }
  }

  /** {@code operand instanceof tested}, with the type spelled as {@code typeText}. */
  record InstanceOf(Expr operand, Type tested, String typeText) implements Expr {
    @Override
    public Type type() {
      return Type.BOOLEAN;
    }

    @Override
    public List<Expr> children() {
      return List.of(operand);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new InstanceOf(children.get(0), tested, typeText);
    }
  }

  /** {@code (typeText) operand}. */
  record Cast(Expr operand, Type type, String typeText) implements Expr {
    /** Empty for primitives and type arguments, which {@code instanceof} does not take. */
    public Optional<Expr> typeTest() {
      return type.isPrimitive() || operand.type().isPrimitive() || typeText.contains("<")
          ? Optional.empty()
          : Optional.of(new InstanceOf(operand, type, typeText));
    }

    @Override
    public List<Expr> children() {
      return List.of(operand);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Cast(children.get(0), type, typeText);
    }
  }

  /** {@code !}, {@code -} or {@code ~} on an operand. */
  record Unary(Op op, Expr operand) implements Expr {
    @Override
    public Type type() {
      return op == Op.NOT ? Type.BOOLEAN : operand.type().promotedWith(Type.INT);
    }

    @Override
    public List<Expr> children() {
      return List.of(operand);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Unary(op, children.get(0));
    }
  }

  /** Any binary operator but string concatenation. */
  record Binary(Op op, Expr left, Expr right) implements Expr {
    @Override
    public Type type() {
      return op.isComparison() || left.type().isBoolean() ? Type.BOOLEAN : operandType();
    }

    /** The type in which the operator works: a primitive, or Object for reference equality. */
    public Type operandType() {
      Type first = left.type();
      Type second = right.type();
      if ((op == Op.EQ || op == Op.NE) && !first.isPrimitive() && !second.isPrimitive()) {
        return Type.OBJECT;
      }
      return first.isBoolean() ? Type.BOOLEAN : first.promotedWith(op.isShift() ? first : second);
    }

    @Override
    public List<Expr> children() {
      return List.of(left, right);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Binary(op, children.get(0), children.get(1));
    }
  }
}
