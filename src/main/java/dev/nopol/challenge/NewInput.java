package dev.nopol.challenge;

import dev.nopol.challenge.NewValue.Distance;
import dev.nopol.worker.challenge.Step;
import java.util.List;

/**
 * A test's call with one value changed.
 *
 * @param change the new value; for an array, the element that is new
 */
record NewInput(TestCall origin, List<Step> script, NewValue change) {

  boolean isMild() {
    return change.distance() == Distance.NEIGHBOUR || change.distance() == Distance.CONSTANT;
  }

  Step last() {
    return script.get(script.size() - 1);
  }
}
