package dev.nopol.worker.assertion;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks the project's own Mockito about one of its mocks. */
final class MockitoMock {
  private final ClassLoader loader;
  private final Object details;

  private MockitoMock(ClassLoader loader, Object details) {
    this.loader = loader;
    this.details = details;
  }

  /** Takes a mock, or what {@code when} or {@code given} returned for one. */
  static Optional<MockitoMock> of(@Nullable Object object) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      Object mock = object;
      for (String stubbing :
          new String[] {"stubbing.OngoingStubbing", "BDDMockito$BDDMyOngoingStubbing"}) {
        if (type(loader, stubbing).isInstance(object)) {
          mock = type(loader, stubbing).getMethod("getMock").invoke(object);
        }
      }
      MockitoMock found =
          new MockitoMock(
              loader,
              type(loader, "Mockito").getMethod("mockingDetails", Object.class).invoke(null, mock));
      return (Boolean) found.detail("isMock") ? Optional.of(found) : Optional.empty();
    } catch (ReflectiveOperationException | RuntimeException noMockito) {
      return Optional.empty();
    }
  }

  /** The arguments of each call of a method that no verification has matched. */
  List<Value> unverified(String methodName) {
    List<Value> calls = new ArrayList<>();
    try {
      for (Object call : (Collection<?>) detail("getInvocations")) {
        if (((Method) ofCall(call, "getMethod")).getName().equals(methodName)
            && !(Boolean) ofCall(call, "isVerified")) {
          calls.add(ValueReader.read(ofCall(call, "getArguments")));
        }
      }
    } catch (ReflectiveOperationException olderMockito) {
      calls.clear();
    }
    return calls;
  }

  /** Where a stub was set that nothing used, while another call got a default in its place. */
  Optional<String> staleStub() {
    try {
      boolean gaveADefault = false;
      for (Object call : (Collection<?>) detail("getInvocations")) {
        gaveADefault |=
            ofCall(call, "stubInfo") == null
                && !(Boolean) ofCall(call, "isVerified")
                && ((Method) ofCall(call, "getMethod")).getReturnType() != void.class;
      }
      Class<?> stubbing = type(loader, "stubbing.Stubbing");
      for (Object stub : (Collection<?>) detail("getStubbings")) {
        if (gaveADefault && !(Boolean) stubbing.getMethod("wasUsed").invoke(stub)) {
          Object call = stubbing.getMethod("getInvocation").invoke(stub);
          return Optional.of(String.valueOf(ofCall(call, "getLocation")));
        }
      }
      return Optional.empty();
    } catch (ReflectiveOperationException olderMockito) {
      return Optional.empty();
    }
  }

  private Object detail(String getter) throws ReflectiveOperationException {
    return type(loader, "MockingDetails").getMethod(getter).invoke(details);
  }

  private Object ofCall(Object call, String getter) throws ReflectiveOperationException {
    return type(loader, "invocation.Invocation").getMethod(getter).invoke(call);
  }

  private static Class<?> type(ClassLoader loader, String name) throws ClassNotFoundException {
    return Class.forName("org.mockito." + name, false, loader);
  }
}
