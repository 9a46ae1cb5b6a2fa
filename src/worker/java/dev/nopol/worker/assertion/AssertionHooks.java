package dev.nopol.worker.assertion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What woven test classes call, so that one run shows every assertion that fails. */
public final class AssertionHooks {
  /** How the names of woven methods begin. */
  public static final String BRIDGE = "nopol$watch$";

  /** The name under which the operands of {@code ==} are noted. */
  public static final String SAME = "==";

  private static final int MOST_RECENT_CALLS = 16;
  private static final int MOST_FAILURES = 500;
  private static final int MOST_MOCKS = 200;
  private static final int MOST_FRAMES = 100;
  private static final int LONGEST_MESSAGE = 2000;

  private static final Deque<Call> RECENT = new ArrayDeque<>();
  private static final List<MockitoMock> STUBBED = new ArrayList<>();
  private static final List<Runnable> AT_THE_END = new ArrayList<>();
  private static AssertionLog log = new AssertionLog();

  private static final class Call {
    final String name;
    final @Nullable Object receiver;
    final Object[] arguments;

    Call(String name, @Nullable Object receiver, Object... arguments) {
      this.name = name;
      this.receiver = receiver;
      this.arguments = arguments;
    }

    /** The receiver of a comparison such as {@code equals} is its first operand. */
    Value operands(boolean withReceiver) {
      List<Value> operands = new ArrayList<>();
      if (withReceiver && receiver != null) {
        operands.add(ValueReader.read(receiver));
      }
      Arrays.stream(arguments).map(ValueReader::read).forEach(operands::add);
      return Value.of(Value.Kind.LIST, name, operands);
    }
  }

  private AssertionHooks() {}

  /** A watched call has returned. */
  public static synchronized void returned(
      @Nullable Object result, String name, @Nullable Object receiver, Object[] arguments) {
    if (name.equals("when") || name.equals("given")) {
      if (STUBBED.size() < MOST_MOCKS) {
        MockitoMock.of(result).ifPresent(STUBBED::add);
      }
    } else if (name.startsWith("assert") && !name.equals("assertThat")) {
      RECENT.clear();
    } else {
      note(new Call(name, receiver, arguments));
    }
  }

  /** A watched call has thrown. Returns what a fluent assertion goes on with. */
  public static synchronized @Nullable Object failed(
      AssertionError error, String name, @Nullable Object receiver, Object[] arguments) {
    List<StackTraceElement> stack =
        Arrays.stream(new Throwable().getStackTrace())
            .filter(frame -> !frame.getMethodName().startsWith(BRIDGE))
            .limit(MOST_FRAMES)
            .collect(Collectors.toList());
    // Awaitility retries an assertion, whose first values say nothing.
    if (log.failures.size() >= MOST_FAILURES
        || stack.stream().anyMatch(frame -> frame.getClassName().startsWith("org.awaitility."))) {
      throw error;
    }
    // Reading a value runs its toString, which may be woven too.
    List<Call> recent = new ArrayList<>(RECENT);
    List<Value> calls = new ArrayList<>();
    calls.add(new Call(name, receiver, arguments).operands(false));
    if (receiver == null) {
      recent.forEach(call -> calls.add(call.operands(true)));
    }
    RECENT.clear();
    String message = Objects.toString(error.getMessage(), "");
    FailedAssertion failure =
        new FailedAssertion(
            message.substring(0, Math.min(message.length(), LONGEST_MESSAGE)),
            stack,
            ValueReader.subjectOf(receiver),
            calls);
    log.failures.add(failure);
    // Later verifications may yet match some of the calls.
    MockitoMock.of(receiver)
        .ifPresent(mock -> AT_THE_END.add(() -> failure.unverified.addAll(mock.unverified(name))));
    noteStaleStubs();
    return receiver;
  }

  public static synchronized void compared(Object one, Object other) {
    note(new Call(SAME, null, one, other));
  }

  public static synchronized void compared(int one, int other) {
    note(new Call(SAME, null, one, other));
  }

  /** Stands in for the instruction that compares two longs. */
  public static synchronized int compared(long one, long other) {
    note(new Call(SAME, null, one, other));
    return Long.compare(one, other);
  }

  /** The encoded {@link AssertionLog} of the test that has just ended. */
  public static synchronized byte[] drain() {
    AT_THE_END.forEach(Runnable::run);
    noteStaleStubs();
    byte[] bytes = log.toBytes();
    log = new AssertionLog();
    RECENT.clear();
    STUBBED.clear();
    AT_THE_END.clear();
    return bytes;
  }

  private static void note(Call call) {
    RECENT.addFirst(call);
    if (RECENT.size() > MOST_RECENT_CALLS) {
      RECENT.removeLast();
    }
  }

  private static void noteStaleStubs() {
    if (log.staleStubs.isEmpty()) {
      STUBBED.forEach(mock -> mock.staleStub().ifPresent(log.staleStubs::add));
    }
  }
}
