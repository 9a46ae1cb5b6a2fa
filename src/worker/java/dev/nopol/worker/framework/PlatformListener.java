package dev.nopol.worker.framework;

import dev.nopol.worker.Batch;
import dev.nopol.worker.Ending;
import dev.nopol.worker.ReportedName;
import dev.nopol.worker.run.Recorder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Passes the JUnit Platform's events on to the recorder. */
final class PlatformListener implements TestExecutionListener {
  private static final Pattern INVOCATION = Pattern.compile(":#(\\d+)]");

  private final Batch batch;
  private final Recorder recorder;
  private @Nullable TestPlan plan;

  PlatformListener(Batch batch, Recorder recorder) {
    this.batch = batch;
    this.recorder = recorder;
  }

  @Override
  public void testPlanExecutionStarted(TestPlan started) {
    plan = started;
  }

  @Override
  public void executionStarted(TestIdentifier node) {
    if (node.isTest()) {
      recorder.started(name(node));
    } else {
      recorder.enterGroup();
    }
  }

  @Override
  public void executionSkipped(TestIdentifier node, String reason) {
    recorder.groupEnded(name(node), members(node), Ending.SKIPPED, null);
  }

  @Override
  public void executionFinished(TestIdentifier node, TestExecutionResult result) {
    Throwable thrown = result.getThrowable().orElse(null);
    Ending ending =
        result.getStatus() == TestExecutionResult.Status.SUCCESSFUL
            ? Ending.PASSED
            : result.getStatus() == TestExecutionResult.Status.ABORTED
                ? Ending.SKIPPED
                : Ending.FAILED;
    if (node.isTest()) {
      recorder.finished(name(node), ending, thrown);
      return;
    }
    if (ending != Ending.PASSED) {
      recorder.groupEnded(name(node), members(node), ending, thrown);
    }
    recorder.leaveGroup();
  }

  /** The tests below a node; a parameterized method that never got to run counts as one. */
  private List<ReportedName> members(TestIdentifier node) {
    List<ReportedName> members = new ArrayList<>();
    for (TestIdentifier child : plan().getChildren(node)) {
      boolean method = child.getSource().orElse(null) instanceof MethodSource;
      if (child.isTest() || (method && plan().getChildren(child).isEmpty())) {
        members.add(name(child));
      } else {
        members.addAll(members(child));
      }
    }
    return members;
  }

  private ReportedName name(TestIdentifier node) {
    String id = node.getUniqueId();
    if (!node.getParentId().isPresent()) {
      return ReportedName.ofClass(batch.className);
    }
    String selector = batch.className + "/" + id;
    for (TestIdentifier at = node; at != null; at = plan().getParent(at).orElse(null)) {
      TestSource source = at.getSource().orElse(null);
      if (source instanceof MethodSource) {
        MethodSource method = (MethodSource) source;
        String name =
            id.contains("[engine:junit-vintage]")
                ? node.getLegacyReportingName()
                : method.getMethodName() + invocations(id);
        return new ReportedName(selector, method.getClassName(), name);
      }
      if (source instanceof ClassSource) {
        String name = node.isTest() ? node.getLegacyReportingName() : ReportedName.WHOLE_CLASS;
        return new ReportedName(selector, ((ClassSource) source).getClassName(), name);
      }
    }
    return new ReportedName(selector, batch.className, node.getLegacyReportingName());
  }

  private static String invocations(String uniqueId) {
    StringBuilder numbers = new StringBuilder();
    for (Matcher invocation = INVOCATION.matcher(uniqueId); invocation.find(); ) {
      numbers.append('[').append(invocation.group(1)).append(']');
    }
    return numbers.toString();
  }

  private TestPlan plan() {
    return Objects.requireNonNull(plan);
  }
}
