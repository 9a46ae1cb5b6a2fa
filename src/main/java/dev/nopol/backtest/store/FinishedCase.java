package dev.nopol.backtest.store;

import dev.nopol.result.Result;
import java.util.Optional;

/** A case with all that Nopol said about it; there is no result if Nopol was not asked. */
public record FinishedCase(CaseRecord record, Optional<Result> result) {}
