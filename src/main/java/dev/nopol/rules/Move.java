package dev.nopol.rules;

/** The way in which a candidate departs from the old code. */
public enum Move {
  OPERATOR("One operator changes."),
  CONSTANT("One constant changes."),
  VARIABLE("One operand changes."),
  CALL("One call changes."),
  ARITHMETIC("One step of arithmetic changes."),

  UNWRAPPED("One step of an expression goes."),
  CHOICE("One value gains a case for null."),
  REMOVED_STATEMENT("One statement goes."),
  ADDED_STATEMENT("One statement is new."),
  REMOVED_CLAUSE("One clause goes."),
  ADDED_CLAUSE("The old condition stays and gains a clause."),
  REPLACED_CLAUSE("A whole clause is new."),
  GUARD("The old code stays and gains a guard."),
  REWRITE("The whole condition is new.");

  private final String sentence;

  Move(String sentence) {
    this.sentence = sentence;
  }

  public String sentence() {
    return sentence;
  }

  public boolean dropsAClause() {
    return this == REMOVED_CLAUSE || this == REPLACED_CLAUSE || this == REWRITE;
  }

  /** Whether it only alters what is there, and invents no clause. */
  public boolean isNear() {
    return compareTo(REMOVED_CLAUSE) <= 0;
  }
}
