package dev.nopol.testing.jvm;

import dev.nopol.base.Deadline;
import dev.nopol.testing.TestClass;
import dev.nopol.testing.TestResult;
import dev.nopol.testing.confinement.ConfinedRun;
import dev.nopol.testing.confinement.FileGuard;
import dev.nopol.testing.coverage.InitializerCredit;
import dev.nopol.testing.coverage.MeteredClasses;
import dev.nopol.worker.Batch;
import dev.nopol.worker.Job;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Sees a job through to its end, in further JVMs if tests kill the first. */
public final class JobRunner {

  private final JvmPool pool;
  private final MeteredClasses classes;
  private final FileGuard files;
  private final Deadline deadline;
  private final Map<String, int[]> initializers = new ConcurrentHashMap<>();
  private final Set<TestClass> withOwnLoaders = ConcurrentHashMap.newKeySet();

  public JobRunner(JvmPool pool, MeteredClasses classes, FileGuard files, Deadline deadline) {
    this.pool = pool;
    this.classes = classes;
    this.files = files;
    this.deadline = deadline;
  }

  /** For each batch that ran, its results by selector. The job is used up. */
  public List<Map<String, TestResult>> run(
      TestLauncher launcher, JvmKind kind, Job job, ConfinedRun confined) {
    return run(launcher, kind, job, Patience.forATrial(deadline), confined);
  }

  /** The same, where each batch that is left when the patience runs out is given up. */
  public List<Map<String, TestResult>> run(
      TestLauncher launcher, JvmKind kind, Job job, Patience patience, ConfinedRun confined) {
    List<Batch> all = job.batches;
    List<Batch> unlimited = all.stream().filter(batch -> batch.maxNanos == Long.MAX_VALUE).toList();
    if (!job.overlays.isEmpty()) {
      files.remember();
    }
    List<Map<String, TestResult>> results = new ArrayList<>();
    for (int from = 0; from < all.size(); ) {
      if (patience.hasRunOut()) {
        giveUp(launcher.module(), all, from, results);
        break;
      }
      unlimited.forEach(batch -> batch.maxNanos = patience.nanosForATest());
      job.batches = all.subList(from, all.size());
      Transcript transcript = pool.run(launcher, kind, job, patience, confined);
      transcript
          .withOwnLoaders()
          .forEach(name -> withOwnLoaders.add(new TestClass(launcher.module(), name)));
      if (transcript.usedFiles() && !job.overlays.isEmpty()) {
        files.restore();
      }
      transcript
          .initializers()
          .forEach(job.overlays.isEmpty() ? initializers::put : initializers::putIfAbsent);
      List<Map<String, TestResult>> ran = transcript.batches();
      for (int i = 0; i < ran.size(); i++) {
        if (from + i < results.size()) {
          ran.get(i).forEach(results.get(from + i)::putIfAbsent);
        } else {
          results.add(ran.get(i));
        }
      }
      if (transcript.isComplete()
          || (job.stopAtRed && transcript.hasBegun() && killedByWantedTest(all, results))) {
        break;
      }
      // A JVM that died while it was idle has begun nothing, and the job starts over.
      if (transcript.hasBegun()) {
        int last = results.size() - 1;
        from = resumes(all.get(last), results.get(last)) ? last : last + 1;
      }
    }
    if (job.coverage) {
      InitializerCredit credit = new InitializerCredit(classes, initializers);
      results.forEach(batch -> batch.replaceAll((selector, test) -> credit.credit(test)));
    }
    return results;
  }

  /** Whether a class has been seen to load project code through a loader that is not ours. */
  public boolean hasOwnLoader(TestClass testClass) {
    return withOwnLoaders.contains(testClass);
  }

  private static void giveUp(
      String module, List<Batch> all, int from, List<Map<String, TestResult>> results) {
    for (int i = from; i < all.size(); i++) {
      if (i == results.size()) {
        results.add(new LinkedHashMap<>());
      }
      String name = all.get(i).className;
      results.get(i).put(name, TestResult.givenUp(new TestClass(module, name)));
    }
  }

  private static boolean killedByWantedTest(
      List<Batch> all, List<Map<String, TestResult>> results) {
    Batch batch = all.get(results.size() - 1);
    return results.get(results.size() - 1).values().stream()
        .anyMatch(test -> test.outcome().isRed() && batch.includes(test.id().selector()));
  }

  /** Notes which tests have run, and says whether another JVM can get further with the class. */
  private static boolean resumes(Batch batch, Map<String, TestResult> results) {
    boolean advanced = batch.done.addAll(results.keySet());
    return advanced
        && !results.containsKey(batch.className)
        && (batch.wanted.isEmpty() || !batch.done.containsAll(batch.wanted));
  }
}
