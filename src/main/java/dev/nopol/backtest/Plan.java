package dev.nopol.backtest;

import dev.nopol.backtest.pick.RedKind;
import dev.nopol.repair.Request;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;

/**
 * Which red builds a backtest makes.
 *
 * @param request the project and the options of each repair; its shard divides the cases
 * @param range {@code REV} or {@code OLD..NEW}
 * @param after the day of the oldest commit that counts
 * @param count how many red builds of each kind are enough
 * @param cases the only ids to run, whether or not they are finished; empty for all
 * @param retry whether to try again what could not be built
 */
public record Plan(
    Request request,
    String range,
    LocalDate after,
    Set<RedKind> kinds,
    int count,
    List<String> cases,
    boolean retry) {}
