package dev.nopol.git;

import dev.nopol.base.FileTrees;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * A repository for the scratch copy, in which build plugins find the user's tags, branches and
 * remotes. It borrows the user's objects, and has no hooks or credentials.
 */
record BorrowedHistory(Repository lender, Path to) {
  void write() throws IOException {
    Path common = lender.getCommonDirectory().toPath().toAbsolutePath();
    Path own = lender.getDirectory().toPath();
    Files.createDirectories(to.resolve("refs/heads"));
    write("objects/info/alternates", common.resolve("objects") + "\n");
    write("config", config());
    copy(common, "shallow");
    copy(own, "{index,sharedindex.*}");
    if (Formats.isSha256(lender)) {
      copy(common, "{refs,packed-refs,reftable}");
      copy(own, "HEAD");
    } else {
      writeRefs();
    }
  }

  /** As files, whichever way the user stores them, since plugins bring old versions of JGit. */
  private void writeRefs() throws IOException {
    StringBuilder packed = new StringBuilder();
    for (Ref ref : lender.getRefDatabase().getRefs()) {
      if (ref.isSymbolic()) {
        write(ref.getName(), "ref: " + ref.getTarget().getName() + "\n");
      } else if (ref.getObjectId() != null && ref.getName().startsWith("refs/")) {
        packed.append(ref.getObjectId().name()).append(' ').append(ref.getName()).append('\n');
      }
    }
    write("packed-refs", packed.toString());
    Ref head = lender.exactRef("HEAD");
    write(
        "HEAD",
        (head != null && !head.isSymbolic() && head.getObjectId() != null
                ? head.getObjectId().name()
                : "ref: " + (head == null ? "refs/heads/main" : head.getTarget().getName()))
            + "\n");
  }

  private String config() {
    Config theirs = lender.getConfig();
    Config config = new Config();
    config.setInt("core", null, "repositoryformatversion", Formats.isSha256(lender) ? 1 : 0);
    config.setInt("gc", null, "auto", 0);
    if (Formats.isSha256(lender)) {
      carry(config, "extensions", null, "objectformat", "refstorage");
    }
    carry(config, "core", null, "autocrlf", "eol", "filemode", "ignorecase", "abbrev");
    for (String remote : theirs.getSubsections("remote")) {
      carry(config, "remote", remote, "url", "fetch");
      config.setString("remote", remote, "pushurl", "no-pushing-from-a-scratch-copy");
    }
    for (String branch : theirs.getSubsections("branch")) {
      carry(config, "branch", branch, "remote", "merge");
    }
    return config.toText();
  }

  private void carry(Config config, String section, @Nullable String subsection, String... names) {
    for (String name : names) {
      List<String> values = List.of(lender.getConfig().getStringList(section, subsection, name));
      if (!values.isEmpty()) {
        config.setStringList(
            section, subsection, name, values.stream().map(Fetch::withoutPassword).toList());
      }
    }
  }

  private void copy(Path from, String glob) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(from, glob)) {
      for (Path entry : entries) {
        for (Path file : Files.isDirectory(entry) ? FileTrees.files(entry, "") : List.of(entry)) {
          Path target = to.resolve(from.normalize().relativize(file.normalize()));
          Files.createDirectories(target.getParent());
          Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(to.resolve(name).getParent());
    Files.writeString(to.resolve(name), text);
  }
}
