package dev.nopol.broken;

import dev.nopol.base.FileTrees;
import dev.nopol.base.OutOfTime;
import dev.nopol.base.UserException;
import dev.nopol.base.Wording;
import dev.nopol.broken.migration.MigrationOutput;
import dev.nopol.broken.migration.MigrationOutput.Step;
import dev.nopol.git.OutsideDiff;
import dev.nopol.patch.ImportList;
import dev.nopol.patch.JavaNames;
import dev.nopol.patch.SourceFile;
import dev.nopol.project.Build;
import dev.nopol.project.BuildFailure;
import dev.nopol.project.EarlierClasses;
import dev.nopol.project.Project;
import dev.nopol.project.SourceSet;
import dev.nopol.project.tool.Excerpt;
import dev.nopol.result.Confidence;
import dev.nopol.result.Diagnosis;
import dev.nopol.result.Diagnosis.Kind;
import dev.nopol.result.Edit;
import dev.nopol.result.Patch;
import dev.nopol.result.SetAside;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says why a build fails outside its tests, and mends what the compiler or a formatter objects to.
 * The scratch copy keeps the edits.
 */
public final class BrokenBuild {
  /** A formatter's check may fail before the compiler, and again on what we wrote for that. */
  private static final int MOST_BUILDS = 3;

  private final BrokenProject project;
  private final List<String> paths;
  private final List<VersionChange> versions;
  private final Draft draft = new Draft();
  private final BuildError first;
  private Diagnosis diagnosis;
  private boolean migrated;

  /** What kept the change from being carried through, unless the diagnosis says it. */
  private String obstacle = "";

  /** {@code whyNone} is empty, or sentences on what stood in the way of a whole patch. */
  public record Answer(
      Diagnosis diagnosis, @Nullable Patch patch, String whyNone, List<SetAside> setAside) {}

  public BrokenBuild(BrokenProject project, String output) {
    this.project = project;
    this.paths =
        FileTrees.files(project.root(), "").stream()
            .map(file -> FileTrees.relative(project.root(), file))
            .toList();
    this.versions = VersionChange.in(project.change());
    this.first = BuildError.firstIn(output, project.root(), paths);
    // Without a changed source, only a new version can have broken a compilation.
    boolean onlyVersions =
        first.kind() == Kind.COMPILE
            && project.change().stream().noneMatch(file -> file.path().endsWith(".java"));
    List<VersionChange> blamed =
        versions.stream()
            .filter(version -> onlyVersions || first.message().contains(":" + version.to()))
            .toList();
    this.diagnosis = BuildDiagnoses.of(first, blamed).orElse(BuildDiagnoses.of(first));
  }

  /** The failure of a check that comes after the tests, if it objects to a file of the change. */
  public static Optional<BuildFailure> lateCheck(BrokenProject project) {
    List<String> changed = project.changedSources();
    return (changed.isEmpty()
            ? Optional.<String>empty()
            : project.build().failedStyleCheck(project.deadline()))
        .filter(output -> !BuildError.firstIn(output, project.root(), changed).blamed().isEmpty())
        .map(
            output ->
                new BuildFailure(
                    "The tests pass, but a style check of the build objects to the change.\n"
                        + Excerpt.of(output, project.root()),
                    output));
  }

  /** What is known so far. */
  public Diagnosis diagnosis() {
    return diagnosis;
  }

  public Answer mend() {
    try {
      BuildError error = first;
      for (int builds = 0; builds < MOST_BUILDS && edit(error); builds++) {
        try {
          return prove();
        } catch (BuildFailure again) {
          error = BuildError.firstIn(again.output(), project.root(), paths);
        }
      }
      return none(
          error.equals(first)
              ? obstacle
              : "Nopol's edits leave another error: " + Wording.code(error.message()) + ".");
    } catch (OutOfTime late) {
      return none("The time ran out before a patch was proved; raise --timeout.");
    } catch (UserException e) {
      return none(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Proves someone else's patch in place of ours. */
  public Answer check(OutsideDiff diff) {
    try {
      OutsideMend.write(diff, project, draft);
      return prove();
    } catch (BuildFailure again) {
      BuildError error = BuildError.firstIn(again.output(), project.root(), paths);
      return none("The patch leaves an error: " + Wording.code(error.message()) + ".");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether there is something new to try. */
  private boolean edit(BuildError error) throws IOException {
    return error.kind() == Kind.FORMAT
        ? format(error)
        : error.kind() == Kind.COMPILE && !migrated && migrate(error);
  }

  private boolean migrate(BuildError error) throws IOException {
    migrated = true;
    List<SourceSet> sets = project.build().sourceSets(project.deadline());
    Compilations sources = new Compilations(project, sets);
    MigrationOutput output =
        MigrationJvm.run(
            sources.input(draft, error.blamed()),
            sets.stream().map(SourceSet::jdk).toList(),
            project);
    diagnose(error, output, sources);
    boolean edited = false;
    for (Map.Entry<String, String> text : output.texts().entrySet()) {
      SourceFile file = Objects.requireNonNull(sources.files.get(text.getKey()));
      if (!EarlierClasses.isGenerated(project.root(), file.path())) {
        if (!project.mayEdit().test(file.path())) {
          throw new UserException(
              "A patch would change " + Wording.code(file.name()) + ", which nopol.yml rules out.");
        }
        edited |= draft.write(file, text.getValue(), Edit.Kind.RENAME);
      }
    }
    output.steps().forEach(step -> draft.because(step.sentence(), step.basis().confidence));
    obstacle =
        output.obstacles().stream()
            .findFirst()
            .filter(why -> !diagnosis.summary().contains(why))
            .orElse("");
    return edited && output.obstacles().isEmpty();
  }

  private void diagnose(BuildError error, MigrationOutput output, Compilations sources) {
    Optional<String> behind =
        Stream.concat(output.obstacles().stream(), output.steps().stream().map(Step::sentence))
            .max(Comparator.comparingLong(error::namesSharedWith));
    SourceFile file = sources.files.get(error.file());
    if (behind.isPresent()) {
      diagnosis = BuildDiagnoses.of(error, behind.get());
    } else if (file != null) {
      // In a file that was edited too, only a class that the error names points to its library.
      boolean isEdited = project.changedSources().contains(file.name());
      List<String> imports =
          new ImportList(file.text())
              .all().stream()
                  .filter(
                      each ->
                          !isEdited
                              || JavaNames.word(Pattern.quote(each.simpleName()))
                                  .matcher(error.message())
                                  .find())
                  .map(ImportList.Import::name)
                  .toList();
      List<VersionChange> used =
          BuildDiagnoses.usedBy(imports, sources.classpathOf(file.name()), versions);
      diagnosis = BuildDiagnoses.of(error, used).orElse(diagnosis);
    }
  }

  private boolean format(BuildError error) throws IOException {
    Map<Path, SourceFile> files = new HashMap<>();
    for (String name : Stream.concat(ours().stream(), error.blamed().stream()).toList()) {
      SourceFile file = project.read(name, StandardCharsets.UTF_8);
      files.put(file.path(), file);
    }
    draft.files().forEach(file -> files.put(file.path(), file));
    files.keySet().removeIf(project.mayEdit().negate());
    Set<String> explained = ours();
    Map<Path, byte[]> formatted = project.build().formatted(files.keySet(), project.deadline());
    boolean edited = false;
    for (SourceFile file : files.values()) {
      byte[] bytes = formatted.get(file.path());
      if (bytes != null && draft.write(file, new String(bytes, file.charset()), Edit.Kind.FORMAT)) {
        edited = true;
        draft.because("The layout is that of the project's own formatter.", Confidence.HIGH);
        if (!explained.contains(file.name())) {
          draft.because("It formats files that no recent change touched.", Confidence.LOW);
        }
      }
    }
    return edited;
  }

  /** Throws the {@link BuildFailure} of a build that still stops outside its tests. */
  private Answer prove() {
    Build build = project.build();
    Project compiled = build.compile(project.deadline());
    build.requireWhole(project.deadline());
    for (String output : build.failedStyleCheck(project.deadline()).stream().toList()) {
      BuildError late = BuildError.firstIn(output, project.root(), ours());
      if (late.kind() == Kind.FORMAT && (first.kind() == Kind.FORMAT || !late.blamed().isEmpty())) {
        throw new BuildFailure("", output);
      }
    }
    Optional<Build.Verdict> byTheBuild = build.test(project.deadline());
    Build.Verdict verdict = byTheBuild.orElseGet(() -> project.ownRun().apply(compiled));
    if (verdict.passed()) {
      return new Answer(
          diagnosis, draft.provedBy(verdict, List.of(), byTheBuild.isPresent()), "", List.of());
    }
    if (verdict.failedTests().isEmpty()) {
      return none("With the patch it gets further, and fails again.");
    }
    List<SetAside> setAside = project.setAside().apply(compiled, verdict.failedTests());
    List<String> red = new ArrayList<>(verdict.failedTests());
    red.removeAll(setAside.stream().map(SetAside::name).toList());
    if (red.isEmpty()) {
      return new Answer(diagnosis, draft.provedBy(verdict, red, false), "", setAside);
    }
    draft.because("It leaves " + Wording.count(red.size(), "test") + " red.", Confidence.LOW);
    return new Answer(
        diagnosis,
        draft.provedBy(verdict, red, false),
        "With the patch it builds, but has %s, such as %s. Apply fix.patch, and run Nopol again."
            .formatted(Wording.count(red.size(), "red test"), Wording.code(red.get(0))),
        setAside);
  }

  /** The files that the change or the patch touches. */
  private Set<String> ours() {
    Set<String> names = new TreeSet<>(project.changedSources());
    draft.files().forEach(file -> names.add(file.name()));
    return names;
  }

  private Answer none(String why) {
    return new Answer(diagnosis, null, why, List.of());
  }
}
