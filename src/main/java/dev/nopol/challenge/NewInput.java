package dev.nopol.challenge;

import dev.nopol.challenge.NewValue.Distance;
import dev.nopol.worker.challenge.Step;
import java.util.List;

/**
 * A test's call with one value changed.
 *
 * @param change the new value; for an array, the element that is new
 * @param asInFailingCall whether a failing call passes that very value
 */
record NewInput(TestCall origin, List<Step> script, NewValue change, boolean asInFailingCall) {
  /** Whether a right patch has no reason to treat it otherwise than before. */
  boolean isOrdinary() {
    return !origin.failing() && !asInFailingCall && isMild();
  }

  boolean isMild() {
    return change.distance() == Distance.NEIGHBOUR || change.distance() == Distance.CONSTANT;
  }

  boolean isOtherConstant() {
    return change.distance() == Distance.CONSTANT && !asInFailingCall;
  }

  Step last() {
    return script.get(script.size() - 1);
  }
}
