package dev.nopol.source.terms;

import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.FieldInfo;
import dev.nopol.expression.Expr;
import dev.nopol.expression.Type;
import dev.nopol.scoring.Feature;
import dev.nopol.scoring.Features;
import dev.nopol.source.Site;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;

/** The constants that a site can name: its classes' own, imported ones, and their neighbours. */
record NamedConstants(Site site, Relevance relevance) {
  /** The constants of enums are offered if one of the {@code terms} has their type. */
  void addTo(Map<Expr, Features> found, Set<Expr> terms) {
    Map<String, Long> inFile = site.parsed.names();
    for (Expr.Literal constant : site.scope.constants()) {
      if (!constant.text().equals("serialVersionUID")) {
        // A constant that nothing uses is waiting for the code that is missing.
        found.merge(
            constant,
            Features.of(
                inFile.getOrDefault(constant.text(), 0L) == 1
                    ? Feature.UNUSED_CONSTANT
                    : Feature.CONSTANT_OF_THE_CLASS),
            Features::cheaper);
      }
    }
    Set<Type> used = site.original().nodes().map(Expr::type).collect(Collectors.toSet());
    for (FieldInfo field :
        classes().fields(site.scope.enclosing().get(site.scope.enclosing().size() - 1))) {
      if (field.isStatic()
          && used.contains(field.type())
          && field.constant("").isEmpty()
          && !relevance.isMentioned(field.name())
          && !field.type().isPrimitive()
          && site.parsed.canAccess(field.owner(), field.node().access, false)) {
        found.merge(
            field.read(null, ""),
            Features.of(
                inFile.getOrDefault(field.name(), 0L) == 1
                    ? Feature.UNUSED_OBJECT_CONSTANT
                    : Feature.CONSTANT_OF_THE_CLASS),
            Features::cheaper);
      }
    }
    for (FieldInfo field : site.parsed.importedFields) {
      if (used.contains(field.type()) && field.constant("").isEmpty()) {
        found.merge(
            field.read(null, ""), Features.of(Feature.IMPORTED_CONSTANT), Features::cheaper);
      }
    }
    Set<Type> holders = new LinkedHashSet<>();
    site.original().nodes().forEach(node -> holderOf(node).ifPresent(holders::add));
    terms.stream().map(Expr::type).filter(this::isEnum).forEach(holders::add);
    for (Type holder : holders) {
      for (FieldInfo field : classes().fields(holder)) {
        if (field.isStatic()
            && field.has(Opcodes.ACC_FINAL)
            && site.parsed.canAccess(field.owner(), field.node().access, false)) {
          found.merge(
              field.read(null, site.parsed.spell(holder)),
              Features.of(Feature.CONSTANT_OF_THE_SAME_HOLDER),
              Features::cheaper);
        }
      }
    }
  }

  /** The class that a constant is qualified with, since its neighbours are the likely mix-ups. */
  private Optional<Type> holderOf(Expr constant) {
    if (constant instanceof Expr.Field field && field.target() == null && !field.isClassLiteral()) {
      return Optional.of(field.member().owner());
    }
    return constant instanceof Expr.Literal literal && literal.text().matches("[A-Z]\\w*\\.\\w+")
        ? site.parsed.resolve(literal.text().substring(0, literal.text().indexOf('.')))
        : Optional.empty();
  }

  private boolean isEnum(Type type) {
    return classes().find(type).filter(node -> (node.access & Opcodes.ACC_ENUM) != 0).isPresent();
  }

  private ClassIndex classes() {
    return site.parsed.library.classes();
  }
}
