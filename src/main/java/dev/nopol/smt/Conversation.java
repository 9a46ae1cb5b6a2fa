package dev.nopol.smt;

import static dev.nopol.smt.SmtTerms.apply;

import dev.nopol.base.Deadline;
import dev.nopol.base.OutOfTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import tools.aqua.redistribution.org.smtlib.ICommand;
import tools.aqua.redistribution.org.smtlib.IExpr;
import tools.aqua.redistribution.org.smtlib.command.C_assert;
import tools.aqua.redistribution.org.smtlib.command.C_check_sat;
import tools.aqua.redistribution.org.smtlib.command.C_declare_fun;
import tools.aqua.redistribution.org.smtlib.command.C_get_value;
import tools.aqua.redistribution.org.smtlib.command.C_pop;
import tools.aqua.redistribution.org.smtlib.command.C_push;
import tools.aqua.redistribution.org.smtlib.command.C_reset;
import tools.aqua.redistribution.org.smtlib.command.C_set_logic;
import tools.aqua.redistribution.org.smtlib.command.C_set_option;
import tools.aqua.redistribution.org.smtlib.sexpr.Printer;

/**
 * An incremental dialogue with one solver. A question throws {@link OutOfTime} at the deadline,
 * whatever the solver does, and {@link SolverFailure} if it gets no proper answer.
 */
final class Conversation implements AutoCloseable {
  private final String solver;
  private final Channel channel;
  private final Deadline deadline;
  private final Consumer<Conversation> onClose;
  private final ExecutorService talker = Executors.newSingleThreadExecutor(Conversation::daemon);
  private final StringBuilder unsent = new StringBuilder();
  private int variables;

  Conversation(String solver, Channel channel, Deadline deadline, Consumer<Conversation> onClose) {
    this.solver = solver;
    this.channel = channel;
    this.deadline = deadline;
    this.onClose = onClose;
  }

  /** Forgets all that was said, and starts a problem in the given SMT-LIB logic. */
  void begin(String logic) {
    if (variables > 0) {
      say(new C_reset());
    }
    variables = 0;
    say(
        new C_set_option(
            SmtTerms.FACTORY.keyword(":produce-models"), SmtTerms.FACTORY.symbol("true")));
    say(new C_set_logic(SmtTerms.FACTORY.symbol(logic)));
  }

  /** A new variable. Its name is ours, so no text of the project reaches the solver. */
  IExpr declare(Sort sort) {
    IExpr.ISymbol name = SmtTerms.FACTORY.symbol("v" + variables++);
    say(new C_declare_fun(name, List.of(), sort.declared()));
    return name;
  }

  /** A short stand-in for a formula that is used more than once. */
  IExpr named(IExpr formula) {
    if (formula instanceof IExpr.ISymbol) {
      return formula;
    }
    IExpr name = declare(Sort.BOOL);
    require(apply("=", name, formula));
    return name;
  }

  void require(IExpr formula) {
    if (!formula.equals(SmtTerms.TRUE)) {
      say(new C_assert(formula));
    }
  }

  /** Values for {@code wanted} that meet all requirements; empty if there provably are none. */
  Optional<Model> solve(List<IExpr> wanted) {
    String verdict = ask(new C_check_sat());
    if (verdict.equals("unsat")) {
      return Optional.empty();
    }
    if (!verdict.equals("sat")) {
      throw new SolverFailure(solver, "it answered " + verdict);
    }
    String values = wanted.isEmpty() ? "()" : ask(new C_get_value(wanted));
    return Optional.of(
        Model.parse(values, wanted)
            .orElseThrow(() -> new SolverFailure(solver, "its model is unreadable: " + values)));
  }

  /** Like {@link #solve}, with one more requirement that is then forgotten. */
  Optional<Model> solveAssuming(IExpr formula, List<IExpr> wanted) {
    say(new C_push(SmtTerms.FACTORY.numeral(1)));
    require(formula);
    Optional<Model> model = solve(wanted);
    say(new C_pop(SmtTerms.FACTORY.numeral(1)));
    return model;
  }

  @Override
  public synchronized void close() {
    if (!talker.isShutdown()) {
      channel.abort();
      talker.execute(channel::release);
      talker.shutdown();
      onClose.accept(this);
    }
  }

  private void say(ICommand command) {
    unsent.append(Printer.write(command)).append('\n');
  }

  private String ask(ICommand question) {
    if (deadline.passed()) {
      throw new OutOfTime("waiting for the solver");
    }
    say(question);
    String commands = unsent.toString();
    unsent.setLength(0);
    try {
      return talker
          .submit(() -> channel.exchange(commands))
          .get(deadline.remaining().toNanos(), TimeUnit.NANOSECONDS)
          .strip();
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new SolverFailure(solver, Objects.toString(cause.getMessage(), cause.toString()));
    } catch (TimeoutException e) {
      throw new OutOfTime("waiting for the solver");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OutOfTime("waiting for the solver");
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "solver");
    thread.setDaemon(true);
    return thread;
  }
}
