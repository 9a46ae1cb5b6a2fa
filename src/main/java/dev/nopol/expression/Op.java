package dev.nopol.expression;

/** A Java operator, with its precedence: higher binds tighter. */
public enum Op {
  OR("||", 3),
  AND("&&", 4),
  BIT_OR("|", 5),
  XOR("^", 6),
  BIT_AND("&", 7),
  EQ("==", 8),
  NE("!=", 8),
  LT("<", 9),
  LE("<=", 9),
  GT(">", 9),
  GE(">=", 9),
  SHL("<<", 10),
  SHR(">>", 10),
  USHR(">>>", 10),
  ADD("+", 11),
  SUB("-", 11),
  MUL("*", 12),
  DIV("/", 12),
  REM("%", 12),
  NOT("!", 13),
  NEGATE("-", 13),
  COMPLEMENT("~", 13);

  /** The precedence of names, calls and everything else that never needs brackets. */
  public static final int PRIMARY = 15;

  private final String symbol;
  private final int precedence;

  Op(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  public int precedence() {
    return precedence;
  }

  public boolean isLogical() {
    return this == AND || this == OR;
  }

  public boolean isComparison() {
    return precedence == EQ.precedence || precedence == LT.precedence;
  }

  public boolean isShift() {
    return precedence == SHL.precedence;
  }

  /** The operator that says the same with the operands swapped. */
  public Op mirrored() {
    return switch (this) {
      case LT -> GT;
      case LE -> GE;
      case GT -> LT;
      case GE -> LE;
      default -> this;
    };
  }

  /** The comparison that holds exactly when this one does not, NaN aside. */
  public Op opposite() {
    return switch (this) {
      case EQ -> NE;
      case NE -> EQ;
      case LT -> GE;
      case LE -> GT;
      case GT -> LE;
      case GE -> LT;
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }
}
