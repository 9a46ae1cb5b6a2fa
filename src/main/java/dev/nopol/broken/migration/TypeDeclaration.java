package dev.nopol.broken.migration;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.nopol.broken.migration.MemberDeclaration.Kind;
import dev.nopol.patch.JavaNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/** A class, interface, enum or record that has a canonical name. */
record TypeDeclaration(String name, ClassTree tree, ParsedSource source) {
  /** By name, so an outer class precedes its inner ones. */
  static Map<String, TypeDeclaration> in(Collection<ParsedSource> sources) {
    Map<String, TypeDeclaration> types = new TreeMap<>();
    for (ParsedSource source : sources) {
      collect(source.packageName(), source.unit().getTypeDecls(), source, types);
    }
    return types;
  }

  private static void collect(
      String outer,
      List<? extends Tree> trees,
      ParsedSource source,
      Map<String, TypeDeclaration> types) {
    for (Tree tree : trees) {
      if (tree instanceof ClassTree type) {
        String name = (outer.isEmpty() ? "" : outer + ".") + type.getSimpleName();
        types.put(name, new TypeDeclaration(name, type, source));
        collect(name, type.getMembers(), source, types);
      }
    }
  }

  String simpleName() {
    return JavaNames.simpleName(name);
  }

  boolean isNested() {
    return !JavaNames.qualifier(name).equals(source.packageName());
  }

  Optional<VariableTree> field(String fieldName) {
    return tree.getMembers().stream()
        .filter(VariableTree.class::isInstance)
        .map(VariableTree.class::cast)
        .filter(field -> field.getName().contentEquals(fieldName))
        .findFirst();
  }

  /** With those that the language or Lombok adds. */
  List<MemberDeclaration> members() {
    List<MemberDeclaration> members = new ArrayList<>();
    List<VariableTree> components = new ArrayList<>();
    List<MemberDeclaration> implied = new ArrayList<>();
    boolean lombok = source.text().contains("import lombok.");
    for (Tree member : tree.getMembers()) {
      if (member instanceof MethodTree method) {
        members.add(MemberDeclaration.of(this, method));
      } else if (member instanceof VariableTree field) {
        members.add(MemberDeclaration.of(this, field));
        if (field.getModifiers().getFlags().contains(Modifier.STATIC)) {
          continue;
        }
        if (tree.getKind() == Tree.Kind.RECORD) {
          components.add(field);
          implied.add(
              implied(field.getName().toString(), JavacTrees.erased(field.getType()), List.of()));
        } else if (lombok) {
          implied.addAll(accessors(field));
        }
      }
    }
    if (tree.getKind() == Tree.Kind.RECORD
        || members.stream().noneMatch(member -> member.kind() == Kind.CONSTRUCTOR)) {
      implied.add(implied(MemberDeclaration.CONSTRUCTOR, "", components));
    }
    implied.removeIf(each -> members.stream().anyMatch(own -> own.key().equals(each.key())));
    members.addAll(implied);
    return members;
  }

  private List<MemberDeclaration> accessors(VariableTree field) {
    String own = field.getName().toString();
    String property = own.substring(0, 1).toUpperCase(Locale.ROOT) + own.substring(1);
    String type = JavacTrees.erased(field.getType());
    return List.of(
        implied((type.equals("boolean") ? "is" : "get") + property, type, List.of()),
        implied("set" + property, "void", List.of(field)));
  }

  private MemberDeclaration implied(String memberName, String type, List<VariableTree> parameters) {
    Kind kind = memberName.equals(MemberDeclaration.CONSTRUCTOR) ? Kind.CONSTRUCTOR : Kind.METHOD;
    return new MemberDeclaration(this, kind, memberName, type, parameters, false, false, null);
  }
}
