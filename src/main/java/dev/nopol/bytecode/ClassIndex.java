package dev.nopol.bytecode;

import dev.nopol.expression.Type;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads a class path's types and members from their bytes, without ever loading a class. */
public final class ClassIndex implements AutoCloseable {
  private static final List<Type> WIDENING =
      List.of(Type.BYTE, Type.SHORT, Type.INT, Type.LONG, Type.FLOAT, Type.DOUBLE);

  private final List<Path> folders;
  private final URLClassLoader resources;
  private final JdkApi jdk;
  private final Map<Type, Optional<ClassNode>> classes = new ConcurrentHashMap<>();
  private final Map<Type, List<Type>> lineages = new ConcurrentHashMap<>();
  private final Map<Type, List<MethodInfo>> methods = new ConcurrentHashMap<>();
  private @Nullable Map<Type, List<Type>> directSubtypes;

  /** Sees the JDK as it is at the module's language level. */
  public ClassIndex(List<Path> classpath, JdkApi jdk) {
    this.jdk = jdk;
    this.folders = classpath.stream().filter(Files::isDirectory).toList();
    URL[] urls = classpath.stream().map(ClassIndex::url).toArray(URL[]::new);
    this.resources = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
  }

  public static Type typeOf(String internalName) {
    return new Type(org.objectweb.asm.Type.getObjectType(internalName).getClassName());
  }

  public Optional<ClassNode> find(Type type) {
    return classes.computeIfAbsent(type, this::read);
  }

  /** Whether the class is the project's own, rather than a library's or the JDK's. */
  public boolean isProjectClass(Type type) {
    return folders.stream().anyMatch(folder -> Files.exists(folder.resolve(fileName(type))));
  }

  /** The type, then its superclasses, then its interfaces. */
  public List<Type> lineage(Type type) {
    List<Type> cached = lineages.get(type);
    if (cached != null) {
      return cached;
    }
    List<Type> found = new ArrayList<>();
    for (Type next = type; next != null && !found.contains(next); ) {
      found.add(next);
      next = find(next).map(node -> node.superName).map(ClassIndex::typeOf).orElse(null);
    }
    for (int i = 0; i < found.size(); i++) {
      for (String name : find(found.get(i)).map(node -> node.interfaces).orElse(List.of())) {
        if (!found.contains(typeOf(name))) {
          found.add(typeOf(name));
        }
      }
    }
    lineages.put(type, found);
    return found;
  }

  /** Whether a value of type {@code from} may be passed where {@code to} is expected. */
  public boolean isAssignable(Type from, Type to) {
    if (from.equals(to) || to.equals(Type.OBJECT)) {
      return true;
    } else if (to.isPrimitive()) {
      Type source = from.unboxed();
      int rank = WIDENING.indexOf(source.equals(Type.CHAR) ? Type.INT : source);
      return source.equals(to) || (rank >= 0 && rank <= WIDENING.indexOf(to));
    } else if (from.isPrimitive()) {
      return to.unboxed().equals(from);
    } else if (from.isArray()) {
      return to.isArray()
          && !from.component().isPrimitive()
          && isAssignable(from.component(), to.component());
    }
    return from.equals(Type.NULL) || lineage(from).contains(to);
  }

  /** Declared and inherited methods, without the overridden and the synthetic ones. */
  public List<MethodInfo> methods(Type type) {
    return methods.computeIfAbsent(type, this::collectMethods);
  }

  private List<MethodInfo> collectMethods(Type type) {
    Map<List<?>, MethodInfo> found = new LinkedHashMap<>();
    for (Type owner : lineage(type)) {
      for (MethodNode node : find(owner).map(known -> known.methods).orElse(List.of())) {
        if ((node.access & Opcodes.ACC_SYNTHETIC) == 0 && !node.name.startsWith("<")) {
          // Reflection may call a hidden JDK class's method only through its public subclass.
          MethodInfo method = new MethodInfo(isHiddenInJdk(owner) ? type : owner, node);
          found.putIfAbsent(List.of(node.name, method.parameters()), method);
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** The type's own constructors. */
  public List<MethodInfo> constructors(Type type) {
    return find(type).stream()
        .flatMap(node -> node.methods.stream())
        .filter(node -> node.name.equals("<init>") && (node.access & Opcodes.ACC_SYNTHETIC) == 0)
        .map(node -> new MethodInfo(type, node))
        .toList();
  }

  public boolean isHiddenInJdk(Type type) {
    return JdkPurity.isJdk(type)
        && find(type).filter(node -> (node.access & Opcodes.ACC_PUBLIC) == 0).isPresent();
  }

  /** The method that a call instruction names. */
  public Optional<MethodInfo> method(Type type, String name, String descriptor) {
    for (Type owner : lineage(type.isArray() ? Type.OBJECT : type)) {
      for (MethodNode node : find(owner).map(known -> known.methods).orElse(List.of())) {
        if (node.name.equals(name) && node.desc.equals(descriptor)) {
          return Optional.of(new MethodInfo(owner, node));
        }
      }
    }
    return Optional.empty();
  }

  /** Declared and inherited fields, without the hidden and the synthetic ones. */
  public List<FieldInfo> fields(Type type) {
    Map<String, FieldInfo> found = new LinkedHashMap<>();
    for (Type owner : lineage(type)) {
      for (FieldNode node : find(owner).map(known -> known.fields).orElse(List.of())) {
        if ((node.access & Opcodes.ACC_SYNTHETIC) == 0) {
          found.putIfAbsent(node.name, new FieldInfo(owner, node));
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** The project's classes that extend or implement the type, at any depth. */
  public synchronized List<Type> subtypes(Type type) {
    if (directSubtypes == null) {
      directSubtypes = scanHierarchy();
    }
    List<Type> found = new ArrayList<>(directSubtypes.getOrDefault(type, List.of()));
    for (int i = 0; i < found.size(); i++) {
      for (Type next : directSubtypes.getOrDefault(found.get(i), List.of())) {
        if (!found.contains(next)) {
          found.add(next);
        }
      }
    }
    return found;
  }

  @Override
  public void close() {
    try {
      resources.close();
      jdk.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Map<Type, List<Type>> scanHierarchy() {
    Map<Type, List<Type>> subtypes = new HashMap<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.filter(f -> f.toString().endsWith(".class")).sorted().toList()) {
          reader(Files.readAllBytes(file))
              .ifPresent(
                  header ->
                      Stream.concat(
                              Stream.ofNullable(header.getSuperName()),
                              Stream.of(header.getInterfaces()))
                          .forEach(
                              parent ->
                                  subtypes
                                      .computeIfAbsent(typeOf(parent), key -> new ArrayList<>())
                                      .add(typeOf(header.getClassName()))));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return subtypes;
  }

  private Optional<ClassNode> read(Type type) {
    if (type.isPrimitive() || type.isArray()) {
      return Optional.empty();
    }
    try (InputStream past = jdk.open(fileName(type));
        InputStream in = past == null ? resources.getResourceAsStream(fileName(type)) : past) {
      return (in == null ? Optional.<ClassReader>empty() : reader(in.readAllBytes()))
          .map(
              reader -> {
                ClassNode node = new ClassNode();
                reader.accept(node, ClassReader.SKIP_FRAMES);
                return node;
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Empty for a resource that is only named like a class. */
  private static Optional<ClassReader> reader(byte[] bytes) {
    try {
      // ASM refuses versions it has not heard of, though their layout is the same.
      bytes[7] = (byte) Math.min(bytes[7], Opcodes.V25);
      return Optional.of(new ClassReader(bytes));
    } catch (IllegalArgumentException | IndexOutOfBoundsException notAClass) {
      return Optional.empty();
    }
  }

  private static String fileName(Type type) {
    return type.name().replace('.', '/') + ".class";
  }

  private static URL url(Path path) {
    try {
      return path.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
