package dev.nopol.worker.framework;

import dev.nopol.worker.Ending;
import dev.nopol.worker.ReportedName;
import dev.nopol.worker.run.Recorder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Description;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;
import org.junit.runner.notification.RunNotifier;

/** Passes JUnit 4's events on to the recorder. */
final class JUnit4Listener extends RunListener {
  private final JUnit4Names names;
  private final Recorder recorder;
  private final RunNotifier notifier;
  private final Map<Description, Running> running = new HashMap<>();
  private String currentClass = "";

  JUnit4Listener(JUnit4Names names, Recorder recorder, RunNotifier notifier) {
    this.names = names;
    this.recorder = recorder;
    this.notifier = notifier;
  }

  @Override
  public void testStarted(Description description) {
    ReportedName test = names.next(description);
    if (test.name.equals(ReportedName.WHOLE_CLASS)
        && test.className.equals(names.wholeClass().className)) {
      test = names.wholeClass();
    }
    if (!test.className.equals(currentClass)) {
      // In a suite, each class has a set-up of its own.
      if (!currentClass.isEmpty()) {
        recorder.leaveGroup();
      }
      recorder.enterGroup();
      currentClass = test.className;
    }
    running.put(description, new Running(test));
    recorder.started(test);
  }

  @Override
  public void testFailure(Failure failure) {
    ended(failure, Ending.FAILED);
  }

  @Override
  public void testAssumptionFailure(Failure failure) {
    ended(failure, Ending.SKIPPED);
  }

  @Override
  public void testIgnored(Description description) {
    Running test = running.get(description);
    if (test != null) {
      test.ending = Ending.SKIPPED;
    } else {
      recorder.groupEnded(names.wholeClass(), names.members(description), Ending.SKIPPED, null);
    }
  }

  @Override
  public void testFinished(Description description) {
    Running test = running.remove(description);
    if (test != null) {
      recorder.finished(test.name, test.ending, test.thrown);
    }
    if (recorder.stopped()) {
      notifier.pleaseStop();
    }
  }

  private void ended(Failure failure, Ending ending) {
    Running test = running.get(failure.getDescription());
    if (test == null) {
      recorder.groupEnded(
          names.wholeClass(),
          names.members(failure.getDescription()),
          ending,
          failure.getException());
    } else if (test.ending != Ending.FAILED) {
      test.ending = ending;
      test.thrown = failure.getException();
    }
  }

  private static final class Running {
    final ReportedName name;
    Ending ending = Ending.PASSED;
    @Nullable Throwable thrown;

    Running(ReportedName name) {
      this.name = name;
    }
  }
}
