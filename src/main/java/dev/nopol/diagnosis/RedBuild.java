package dev.nopol.diagnosis;

import dev.nopol.base.TimeShare;
import dev.nopol.diagnosis.culprit.FullBuild;
import dev.nopol.diagnosis.culprit.Rerun;
import dev.nopol.git.ChangeHistory;
import dev.nopol.project.Project;
import dev.nopol.result.FlakyTest;
import dev.nopol.testing.TestBench;
import dev.nopol.testing.TestResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a diagnosis starts from.
 *
 * @param red the tests that failed in every run
 * @param named whether the user asked for these tests by name
 * @param history null without a last good commit
 * @param title the pull request's
 */
public record RedBuild(
    Project project,
    TestBench bench,
    List<TestResult> red,
    List<TestResult> passing,
    List<FlakyTest> flaky,
    boolean named,
    Needs needs,
    @Nullable ChangeHistory history,
    boolean seeksFixes,
    Rerun rerun,
    FullBuild fullBuild,
    @Nullable String title,
    TimeShare time) {}
