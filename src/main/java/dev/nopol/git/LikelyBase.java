package dev.nopol.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.BranchConfig;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.RevWalkUtils;
import org.eclipse.jgit.revwalk.filter.RevFilter;

/**
 * A commit that may be the last good one, where nobody named it.
 *
 * @param name {@code HEAD}, or the branch from whose history HEAD forks at {@code sha}
 */
public record LikelyBase(String name, String sha) {
  private static final List<String> DEFAULT_BRANCHES =
      List.of(
          "refs/remotes/origin/HEAD",
          "refs/remotes/origin/main",
          "refs/remotes/origin/master",
          "refs/heads/main",
          "refs/heads/master");

  /** HEAD, and where it left its upstream and the default branch: nearest first, each once. */
  static List<LikelyBase> in(Repository repository) throws IOException {
    ObjectId head = repository.resolve("HEAD");
    if (head == null) {
      return List.of();
    }
    Map<String, LikelyBase> bases = new LinkedHashMap<>();
    Map<String, Integer> commitsSince = new HashMap<>();
    for (Ref branch : branches(repository)) {
      try (RevWalk walk = new RevWalk(repository)) {
        RevCommit tip = walk.parseCommit(head);
        walk.setRevFilter(RevFilter.MERGE_BASE);
        walk.markStart(List.of(tip, walk.parseCommit(branch.getObjectId())));
        RevCommit fork = walk.next();
        if (fork != null) {
          String name = Repository.shortenRefName(branch.getName());
          bases.putIfAbsent(fork.name(), new LikelyBase(name, fork.name()));
          walk.reset();
          walk.setRevFilter(RevFilter.ALL);
          commitsSince.put(fork.name(), RevWalkUtils.count(walk, tip, fork));
        }
      }
    }
    bases.put(head.name(), new LikelyBase("HEAD", head.name()));
    return bases.values().stream()
        .sorted(Comparator.comparingInt(base -> commitsSince.getOrDefault(base.sha(), 0)))
        .toList();
  }

  private static List<Ref> branches(Repository repository) throws IOException {
    String upstream =
        new BranchConfig(repository.getConfig(), repository.getBranch()).getTrackingBranch();
    List<Ref> branches = new ArrayList<>();
    addFirst(Stream.ofNullable(upstream).toList(), repository, branches);
    addFirst(DEFAULT_BRANCHES, repository, branches);
    return branches;
  }

  private static void addFirst(List<String> names, Repository repository, List<Ref> branches)
      throws IOException {
    for (String name : names) {
      Ref ref = repository.exactRef(name);
      if (ref != null && ref.getObjectId() != null) {
        branches.add(ref.getLeaf());
        return;
      }
    }
  }
}
