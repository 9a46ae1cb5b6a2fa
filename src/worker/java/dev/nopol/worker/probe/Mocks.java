package dev.nopol.worker.probe;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Tells mocks and lazy proxies, which notice every call, from plain objects. */
final class Mocks {
  private static final String INLINE_MOCKS =
      "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher";
  private static final String[] GENERATED = {
    "$MockitoMock$", "$$", "$HibernateProxy", "$ByteBuddy"
  };

  private final ClassLoader loader;
  private volatile @Nullable Boolean hasMockito;
  private volatile @Nullable Method isInlineMock;

  Mocks(ClassLoader loader) {
    this.loader = loader;
  }

  /** Looks whether Mockito has begun to make inline mocks; asking it earlier would start it. */
  void refresh() {
    try {
      if (isInlineMock == null && hasMockito()) {
        Class.forName(INLINE_MOCKS, false, null);
        isInlineMock =
            Class.forName("org.mockito.internal.util.MockUtil", true, loader)
                .getMethod("isMock", Object.class);
      }
    } catch (ReflectiveOperationException | LinkageError notInUse) {
      // Then every mock has a generated class.
    }
  }

  /** A search of the class path takes longer than recording a row does, so it is made once. */
  private boolean hasMockito() {
    Boolean known = hasMockito;
    if (known == null) {
      known = loader.getResource("org/mockito/Mockito.class") != null;
      hasMockito = known;
    }
    return known;
  }

  boolean isMock(Object object) throws ReflectiveOperationException {
    Class<?> type = object.getClass();
    if (type == String.class || object instanceof Number || type.isArray()) {
      return false;
    }
    for (String marker : GENERATED) {
      if (type.getName().contains(marker)) {
        return true;
      }
    }
    Method check = isInlineMock;
    return Proxy.isProxyClass(type)
        || (check != null && Boolean.TRUE.equals(check.invoke(null, object)));
  }
}
