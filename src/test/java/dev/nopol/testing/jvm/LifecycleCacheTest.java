package dev.nopol.testing.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nopol.worker.AnnotatedMethods;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.util.AnnotationUtils;
import org.junit.platform.commons.util.ReflectionUtils.HierarchyTraversalMode;

class LifecycleCacheTest {
  private static final HierarchyTraversalMode ORDER = HierarchyTraversalMode.TOP_DOWN;

  static class Sample {
    @BeforeEach
    void open() {}

    @AfterEach
    void close() {}
  }

  @Test
  void theCopyAnswersAsJUnitDoesAndThenFromMemory(@TempDir Path temp) throws Exception {
    Path junit =
        Path.of(AnnotationUtils.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    URL[] copy = {LifecycleCache.writeTo(temp, List.of(junit)).orElseThrow().toUri().toURL()};
    try (CopyFirst loader = new CopyFirst(copy)) {
      Method search =
          loader
              .searcher()
              .getMethod(
                  "findAnnotatedMethods", Class.class, Class.class, HierarchyTraversalMode.class);

      for (var annotation : List.of(BeforeEach.class, AfterEach.class)) {
        List<Method> expected =
            AnnotationUtils.findAnnotatedMethods(Sample.class, annotation, ORDER);
        assertThat(expected).hasSize(1);
        assertThat(search.invoke(null, Sample.class, annotation, ORDER)).isEqualTo(expected);
        assertThat(AnnotatedMethods.known(Sample.class, annotation, ORDER)).isEqualTo(expected);
      }
      AnnotatedMethods.keep(List.of(), Sample.class, BeforeEach.class, ORDER);
      assertThat(search.invoke(null, Sample.class, BeforeEach.class, ORDER)).isEqualTo(List.of());
    }
  }

  @Test
  void otherFrameworksGetNoCopy(@TempDir Path temp) throws Exception {
    assertThat(LifecycleCache.writeTo(temp, List.of(temp))).isEmpty();
  }

  private static final class CopyFirst extends URLClassLoader {
    CopyFirst(URL[] copy) {
      super(copy, LifecycleCacheTest.class.getClassLoader());
    }

    Class<?> searcher() throws ClassNotFoundException {
      return findClass(AnnotationUtils.class.getName());
    }
  }
}
