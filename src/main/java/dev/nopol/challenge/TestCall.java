package dev.nopol.challenge;

import dev.nopol.testing.TestId;
import dev.nopol.worker.challenge.Reaction;
import dev.nopol.worker.challenge.Step;
import java.util.List;

/**
 * A call that a test really makes and that comes to a patched line, as a script.
 *
 * @param failing whether the old code gets it wrong
 * @param old what the old code makes of it
 * @param patched what the patch under which it was logged makes of it
 */
record TestCall(TestId test, List<Step> script, boolean failing, Reaction old, Reaction patched) {
  Step last() {
    return script.get(script.size() - 1);
  }
}
