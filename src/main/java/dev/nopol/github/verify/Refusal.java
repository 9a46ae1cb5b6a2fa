package dev.nopol.github.verify;

import dev.nopol.base.UserException;

/** A result folder holds something that our own repair step would never have written. */
public sealed class Refusal extends UserException {
  private static final long serialVersionUID = 1;

  Refusal(String cause) {
    super(
        "The result was refused because "
            + cause
            + ". Nothing was published; check what the repair job ran before you try again.");
  }

  /** The edits are well formed, but syntax alone cannot vouch for them. They may be honest. */
  static final class Unproven extends Refusal {
    private static final long serialVersionUID = 1;
    final String fault;

    Unproven(String fault) {
      super(fault);
      this.fault = fault;
    }
  }
}
