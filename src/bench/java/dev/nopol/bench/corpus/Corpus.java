package dev.nopol.bench.corpus;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.nopol.base.UserException;
import dev.nopol.git.Diffs;
import dev.nopol.git.Glob;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The cases in the manifests, and the way from one of them to a Maven project. */
public final class Corpus {
  private static final int QUICK_BUILD_SECONDS = 15;

  private final Path manifests;
  private final Jars jars;
  private final Map<String, Release> releases;

  /** Takes the folder of the manifests, and one in which to keep the libraries' jars. */
  public Corpus(Path manifests, Path cache) {
    this.manifests = manifests;
    this.jars = new Jars(cache);
    this.releases = Json.read(manifests.resolve("releases.json"), new TypeReference<>() {});
  }

  public Set<String> releases() {
    return releases.keySet();
  }

  public Release release(String coordinates) {
    return Objects.requireNonNull(releases.get(coordinates), coordinates);
  }

  public Path seededManifest() {
    return manifests.resolve("seeded.json");
  }

  public List<SeededFault> seeded() {
    return Json.read(seededManifest(), new TypeReference<List<SeededFault>>() {});
  }

  public List<Case> cases() {
    List<Case> cases =
        new ArrayList<>(
            Json.read(manifests.resolve("cases.json"), new TypeReference<List<RealBug>>() {}));
    cases.addAll(seeded());
    return cases;
  }

  /** The cases that any name picks: a group's label, "quick", or an id with wildcards. */
  public List<Case> select(List<String> names) {
    List<Case> cases = cases();
    for (String name : names) {
      if (cases.stream().noneMatch(each -> picks(name, each))) {
        throw new UserException("No case goes by '" + name + "'. See 'bin/benchmark list'.");
      }
    }
    return cases.stream()
        .filter(each -> names.isEmpty() || names.stream().anyMatch(name -> picks(name, each)))
        .toList();
  }

  public Case named(String id) {
    return cases().stream()
        .filter(each -> each.id().equals(id))
        .findFirst()
        .orElseThrow(
            () -> new UserException("No case has the id '" + id + "'. See 'bin/benchmark list'."));
  }

  public String fixedText(Case subject) throws IOException {
    return new String(
        jars.source(subject.release(), subject.file()), release(subject.release()).charset());
  }

  public String buggyText(Case subject) throws IOException {
    return subject.spoil(fixedText(subject), this);
  }

  /** The true fix as a unified diff. */
  public String fix(Case subject) throws IOException {
    Charset utf8 = StandardCharsets.UTF_8;
    return new String(
        Diffs.unified(
            subject.path(), buggyText(subject).getBytes(utf8), fixedText(subject).getBytes(utf8)),
        utf8);
  }

  /** Writes the case as a red Maven project with one commit. */
  public void checkOut(Case subject, Path folder, boolean wholeSuite) throws IOException {
    layOut(subject.release(), wholeSuite ? List.of() : subject.failingTests(), folder);
    Files.writeString(
        folder.resolve(subject.path()), buggyText(subject), release(subject.release()).charset());
    Commands.commit(folder);
  }

  /** Adds two commits to a checkout: one with the fix, and one that brings the fault back. */
  public void commitTheFault(Case subject, Path folder) throws IOException {
    for (String text : List.of(fixedText(subject), buggyText(subject))) {
      Files.writeString(folder.resolve(subject.path()), text, release(subject.release()).charset());
      Commands.commit(folder);
    }
  }

  /** Writes a release as it was published. */
  public void checkOutUntouched(String coordinates, Path folder) throws IOException {
    layOut(coordinates, List.of(), folder);
  }

  Jars jars() {
    return jars;
  }

  private boolean picks(String name, Case subject) {
    if (name.equals("quick")) {
      return subject instanceof RealBug
          ? release(subject.release()).mvnTestSeconds() <= QUICK_BUILD_SECONDS
          : subject.id().matches("(cli|validator)-\\w+-1")
              && !subject.groups().contains(Group.ASIDE);
    }
    return subject.groups().stream().anyMatch(group -> group.label().equals(name))
        || Glob.of(name).matches(subject.id());
  }

  private void layOut(String coordinates, List<String> narrowedTo, Path folder) throws IOException {
    String[] present = folder.toFile().list();
    if (Files.exists(folder) && (present == null || present.length > 0)) {
      throw new UserException(folder + " is in use. Name a new or empty folder.");
    }
    Release release = release(coordinates);
    Files.writeString(Files.createDirectories(folder).resolve("pom.xml"), release.pom(narrowedTo));
    Files.writeString(folder.resolve(".gitignore"), "/target/\n");
    Files.writeString(folder.resolve(".gitattributes"), "* -text\n");
    unpack(jars.files(coordinates, "sources"), release, folder, "src/main/");
    unpack(jars.files(coordinates, "test-sources"), release, folder, "src/test/");
  }

  private static void unpack(Map<String, byte[]> files, Release release, Path folder, String part)
      throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      String name = file.getKey();
      boolean legal = name.matches("META-INF/(LICENSE|NOTICE)[^/]*");
      boolean packaging = name.startsWith("META-INF/") && !name.startsWith("META-INF/services/");
      if (legal || !(packaging || release.omits(name))) {
        String place =
            legal
                ? name.replace("META-INF/", "")
                : part + (name.endsWith(".java") ? "java/" : "resources/") + name;
        Path target = folder.resolve(place).normalize();
        if (!target.startsWith(folder.normalize())) {
          throw new UserException(
              "A jar holds " + name + ", which leads out of the project. Fetch it anew.");
        }
        Files.createDirectories(target.getParent());
        Files.write(target, file.getValue());
      }
    }
  }
}
