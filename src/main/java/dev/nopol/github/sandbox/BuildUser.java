package dev.nopol.github.sandbox;

import dev.nopol.base.UserException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A user ID that nothing else uses, for project code to run as when we are root. */
record BuildUser(int id) {
  /** Debian leaves these free, and they exist in a rootless container too. */
  private static final int FIRST_SPARE = 61_000;

  private static final int SPARE_COUNT = 3000;
  private static final int KILL_ROUNDS = 100;

  static boolean weAreRoot() {
    return ownerOf(ProcessHandle.current()) == 0;
  }

  /** The image's account, or else a number with neither an account nor a process. */
  static BuildUser unused(Optional<String> reserved) throws IOException {
    if (reserved.isPresent()) {
      if (!reserved.get().matches("[1-9]\\d{0,8}")) {
        throw new UserException(
            "NOPOL_UID must be the number of an unprivileged user. Remove it from the job's `env`.");
      }
      return new BuildUser(Integer.parseInt(reserved.get()));
    }
    String accounts = Files.readString(Path.of("/etc/passwd"), StandardCharsets.ISO_8859_1);
    return new Random()
        .ints(SPARE_COUNT, FIRST_SPARE, FIRST_SPARE + SPARE_COUNT)
        .filter(id -> !accounts.contains(":" + id + ":"))
        .mapToObj(BuildUser::new)
        .filter(account -> account.processes().isEmpty())
        .findFirst()
        .orElseThrow(() -> new UserException("No spare user ID was found. Set NOPOL_UID to one."));
  }

  /** The words that run a command as this user, with no groups and no way back through setuid. */
  List<String> prefix() {
    return List.of(
        "setpriv", "--reuid=" + id, "--regid=" + id, "--clear-groups", "--no-new-privs", "--");
  }

  void own(Path tree) throws IOException {
    try (Stream<Path> paths = Files.walk(tree)) {
      for (Path path : paths.toList()) {
        Files.setAttribute(path, "unix:uid", id, LinkOption.NOFOLLOW_LINKS);
        Files.setAttribute(path, "unix:gid", id, LinkOption.NOFOLLOW_LINKS);
      }
    }
  }

  /** Ends what project code left running, however it detached itself. */
  void endProcesses() {
    Set<ProcessHandle> ended = new HashSet<>();
    for (int round = 0; round < KILL_ROUNDS; round++) {
      List<ProcessHandle> found = processes();
      found.forEach(ProcessHandle::destroyForcibly);
      if (!ended.addAll(found)) {
        return;
      }
    }
  }

  private List<ProcessHandle> processes() {
    return ProcessHandle.allProcesses().filter(process -> ownerOf(process) == id).toList();
  }

  /** The real user ID; -1 if the process is gone or this is not Linux. */
  static int ownerOf(ProcessHandle process) {
    try {
      String status =
          Files.readString(
              Path.of("/proc/" + process.pid() + "/status"), StandardCharsets.ISO_8859_1);
      Matcher uid = Pattern.compile("(?m)^Uid:\\s+(\\d{1,9})\\b").matcher(status);
      return uid.find() ? Integer.parseInt(uid.group(1)) : -1;
    } catch (IOException gone) {
      return -1;
    }
  }
}
