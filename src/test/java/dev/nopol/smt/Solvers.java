package dev.nopol.smt;

import static org.junit.jupiter.api.Assumptions.abort;

import dev.nopol.base.Deadline;
import dev.nopol.base.UserException;
import java.time.Duration;
import java.util.List;

/** The solvers under test. */
final class Solvers {
  static final String ALL = "dev.nopol.smt.Solvers#names";

  private Solvers() {}

  static List<String> names() {
    return List.of("cvc4", "cvc5", "z3", "embedded");
  }

  /** Skips the test if the solver is missing, unless all tools are required. */
  static Solver named(String name) {
    try {
      return Solver.find(name);
    } catch (UserException missing) {
      if ("1".equals(System.getenv("NOPOL_REQUIRE_TOOLS"))) {
        throw missing;
      }
      return abort(missing.getMessage());
    }
  }

  static Deadline ample() {
    return Deadline.after(Duration.ofMinutes(2));
  }
}
