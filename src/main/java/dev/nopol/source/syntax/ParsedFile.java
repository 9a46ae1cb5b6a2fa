package dev.nopol.source.syntax;

import dev.nopol.bytecode.FieldInfo;
import dev.nopol.expression.Type;
import dev.nopol.patch.SourceFile;
import dev.nopol.patch.Span;
import dev.nopol.source.text.JavaText;
import dev.nopol.source.traits.Phrases;
import java.lang.module.ModuleFinder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import spoon.reflect.declaration.CtType;
import spoon.reflect.declaration.CtTypeParameter;
import spoon.reflect.reference.CtArrayTypeReference;
import spoon.reflect.reference.CtTypeParameterReference;
import spoon.reflect.reference.CtTypeReference;
import spoon.reflect.reference.CtWildcardReference;

/** A source file with its syntax tree and the classes that it can see. */
public final class ParsedFile {
  private static final Pattern IMPORT = Pattern.compile("(?m)^\\s*import\\s+([\\w.$]+\\*?)\\s*;");

  private static final Pattern MODULE_IMPORT =
      Pattern.compile("(?m)^\\s*import\\s+module\\s+([\\w.]+)\\s*;");

  private static final Pattern STATIC_IMPORT =
      Pattern.compile("(?m)^\\s*import\\s+static\\s+([\\w.$]+)\\.([\\w$]+|\\*)\\s*;");

  public final SourceFile source;
  public final List<CtType<?>> types;
  public final Library library;

  /** The final fields that static imports let the file name without their class. */
  public final List<FieldInfo> importedFields;

  private final Set<String> imports;

  private @Nullable Map<String, Long> names;
  private @Nullable Phrases phrases;

  public ParsedFile(SourceFile source, List<CtType<?>> types, Library library) {

    this.source = source;
    this.types = types;
    this.library = library;
    this.imports =
        Stream.concat(
                IMPORT.matcher(source.text()).results().map(m -> m.group(1)),
                importedModules(source, types).flatMap(ParsedFile::exportsOf))
            .collect(Collectors.toSet());
    this.importedFields =
        STATIC_IMPORT
            .matcher(source.text())
            .results()
            .flatMap(m -> fieldsOf(m.group(1), m.group(2)))
            .toList();
  }

  /** The bodies of methods and initializers that the tree lacks, since Spoon cannot read them. */
  public List<Span> unreadBodies() {
    return types.isEmpty() ? List.of() : SpoonParser.unreadBodies(types.get(0));
  }

  /** A compact source file, whose class is implicit, imports {@code java.base}. */
  private static Stream<String> importedModules(SourceFile source, List<CtType<?>> types) {
    return Stream.concat(
        MODULE_IMPORT.matcher(source.text()).results().map(m -> m.group(1)),
        types.stream().filter(CtType::isImplicit).map(compact -> "java.base"));
  }

  /** The on-demand imports that a JDK module stands for; other modules' types are spelt in full. */
  private static Stream<String> exportsOf(String module) {
    return ModuleFinder.ofSystem().find(module).stream()
        .flatMap(found -> found.descriptor().exports().stream())
        .filter(export -> !export.isQualified())
        .map(export -> export.source() + ".*");
  }

  private Stream<FieldInfo> fieldsOf(String canonicalName, String wanted) {
    // Which dots of the name stand before nested classes shows only by trying.
    return Stream.iterate(
            canonicalName,
            name -> name.contains("."),
            name -> name.replaceFirst("\\.(?=[^.]*$)", "\\$"))
        .map(Type::new)
        .filter(type -> library.classes().find(type).isPresent())
        .limit(1)
        .flatMap(type -> library.classes().fields(type).stream())
        .filter(field -> wanted.equals("*") || wanted.equals(field.name()))
        .filter(field -> field.isStatic() && field.has(Opcodes.ACC_FINAL))
        .filter(field -> canAccess(field.owner(), field.node().access, false));
  }

  /** The erasure; Object where Spoon does not know the type. */
  public static Type typeOf(@Nullable CtTypeReference<?> reference) {
    if (reference instanceof CtArrayTypeReference<?> array) {
      return new Type(typeOf(array.getComponentType()).name() + "[]");
    } else if (reference instanceof CtWildcardReference wildcard) {
      return wildcard.isUpper() ? typeOf(wildcard.getBoundingType()) : Type.OBJECT;
    } else if (reference instanceof CtTypeParameterReference parameter) {
      CtTypeParameter declared =
          parameter.isParentInitialized() ? parameter.getDeclaration() : null;
      return declared == null ? Type.OBJECT : typeOf(declared.getSuperclass());
    } else if (reference == null) {
      return Type.OBJECT;
    }
    String name = reference.getQualifiedName();
    return name.equals(CtTypeReference.NULL_TYPE_NAME) ? Type.NULL : new Type(name);
  }

  static String packageOf(Type type) {
    return type.name().substring(0, Math.max(0, type.name().lastIndexOf('.')));
  }

  /** The shortest name for the type that needs no new import. */
  public String spell(Type type) {
    String canonical = type.name().replace('$', '.');
    String outermost = type.name().split("\\$", 2)[0];
    String home = packageOf(type);
    if (imports.contains(canonical) || (isDeclaredHere(type) && !canonical.equals(outermost))) {
      // The binary name of a local class has a number before its own.
      return canonical.substring(canonical.lastIndexOf('.') + 1).replaceFirst("^\\d+(?=\\D)", "");
    }
    boolean visible =
        home.equals("java.lang")
            || home.equals(packageName())
            || imports.contains(outermost)
            || imports.contains(home + ".*");
    return visible && !home.isEmpty() ? canonical.substring(home.length() + 1) : canonical;
  }

  /** The top-level class that a simple name means here. */
  public Optional<Type> resolve(String simpleName) {
    return Stream.concat(
            imports.stream().sorted().map(name -> name.replace("*", simpleName)),
            Stream.of(packageName() + "." + simpleName, simpleName, "java.lang." + simpleName))
        .filter(name -> name.equals(simpleName) || name.endsWith("." + simpleName))
        .map(Type::new)
        .filter(type -> library.classes().find(type).isPresent())
        .findFirst();
  }

  /** Whether code in this file may use a member with these access flags. */
  public boolean canAccess(Type owner, int access, boolean inherited) {
    if ((access & Opcodes.ACC_PRIVATE) != 0) {
      return isDeclaredHere(owner);
    }
    return (access & Opcodes.ACC_PUBLIC) != 0
        || packageOf(owner).equals(packageName())
        || (inherited && (access & Opcodes.ACC_PROTECTED) != 0);
  }

  /** How often each name occurs in the file's code. */
  public synchronized Map<String, Long> names() {
    if (names == null) {
      names = JavaText.names(source.text());
    }
    return names;
  }

  public synchronized Phrases phrases() {
    if (phrases == null) {
      phrases = Phrases.in(source.text());
    }
    return phrases;
  }

  private boolean isDeclaredHere(Type type) {
    String outermost = type.name().split("\\$", 2)[0];
    return types.stream().anyMatch(declared -> declared.getQualifiedName().equals(outermost));
  }

  private String packageName() {
    return packageOf(new Type(types.get(0).getQualifiedName()));
  }
}
