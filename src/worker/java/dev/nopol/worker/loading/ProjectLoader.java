package dev.nopol.worker.loading;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSource;
import java.security.cert.Certificate;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Loads the project's classes anew, above libraries that stay warm in the JVM's own loader. The
 * project goes first, as it does on the build's class path.
 */
public final class ProjectLoader extends URLClassLoader {
  private static final Map<String, URL> URLS = new ConcurrentHashMap<>();
  private static final AtomicInteger DEFINED = new AtomicInteger();

  static {
    registerAsParallelCapable();
  }

  private final ClassStore overlays;
  private final ClassStore project;

  public ProjectLoader(List<String> entries, ClassStore overlays, ClassStore project) {
    super(entries.stream().map(ProjectLoader::url).toArray(URL[]::new), getSystemClassLoader());
    this.overlays = overlays;
    this.project = project;
  }

  /** How many classes all such loaders have defined; libraries' caches keep many of them alive. */
  public static int classesDefined() {
    return DEFINED.get();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    ClassStore.Entry original = project.find(name);
    ClassStore.Entry entry = overlays.has(name) ? overlays.find(name) : original;
    if (entry == null) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null
          ? loaded
          : define(name, entry.bytes(), (original != null ? original : entry).origin);
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL own = findResource(name);
    return own != null ? own : getParent().getResource(name);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> all = Collections.list(findResources(name));
    all.addAll(Collections.list(getParent().getResources(name)));
    return Collections.enumeration(all);
  }

  @SuppressWarnings("deprecation") // Java 8 has no getDefinedPackage.
  private Class<?> define(String name, byte[] bytes, String origin) {
    String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    if (!packageName.isEmpty() && getPackage(packageName) == null) {
      try {
        definePackage(packageName, null, null, null, null, null, null, null);
      } catch (IllegalArgumentException definedMeanwhile) {
        // Another thread was first.
      }
    }
    DEFINED.incrementAndGet();
    return defineClass(
        name, bytes, 0, bytes.length, new CodeSource(url(origin), (Certificate[]) null));
  }

  private static URL url(String path) {
    return URLS.computeIfAbsent(
        path,
        key -> {
          try {
            return new File(key).toURI().toURL();
          } catch (MalformedURLException e) {
            throw new IllegalArgumentException(key, e);
          }
        });
  }
}
