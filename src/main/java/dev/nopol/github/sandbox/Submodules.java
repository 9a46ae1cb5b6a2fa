package dev.nopol.github.sandbox;

import dev.nopol.base.UserException;
import dev.nopol.git.Remote;
import dev.nopol.github.runner.Log;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills a checkout's submodules from our own server. No other host is contacted.
 *
 * @param vouched the addresses that may be fetched with the token, which may read more than a
 *     fork's author may
 */
record Submodules(String server, String token, Predicate<String> vouched, Log log) {
  private static final int DEEPEST = 4;
  private static final int MOST_IN_ONE = 50;
  private static final Pattern ON_A_HOST =
      Pattern.compile("(?:(?:https?|ssh|git)://)?(?:[^@/]+@)?([^/:]+)(?::\\d+(?=/))?[:/](.+)");

  /** Returns a note for each submodule that stays empty. */
  List<String> fill(Remote remote, String url, String commit, Path checkout) throws IOException {
    return fill(remote, url, commit, checkout, 1);
  }

  private List<String> fill(Remote remote, String url, String commit, Path checkout, int depth)
      throws IOException {
    List<String> notes = new ArrayList<>();
    List<Remote.Submodule> submodules = remote.submodules(commit);
    for (int i = 0; i < submodules.size(); i++) {
      Remote.Submodule submodule = submodules.get(i);
      Path folder = checkout.resolve(submodule.path()).normalize();
      Optional<String> address = onServer(server, url, submodule.url());
      String missing = "The submodule `" + submodule.path() + "` was not fetched: ";
      if (address.isEmpty()) {
        notes.add(missing + "it is on another host.");
      } else if (depth > DEEPEST || i >= MOST_IN_ONE || !folder.startsWith(checkout)) {
        notes.add(missing + "there are too many, or they nest too deeply.");
      } else {
        try (Remote other = new Remote(address.get(), vouched.test(address.get()) ? token : "")) {
          other.checkout(submodule.commit(), "", Files.createDirectories(folder));
          notes.addAll(fill(other, address.get(), submodule.commit(), folder, depth + 1));
        } catch (Remote.Denied e) {
          notes.add(missing + "it is private. Pass a `github-token` that may read it.");
        } catch (IOException | UserException e) {
          log.info(String.valueOf(e.getMessage()));
          notes.add(missing + "its commit could not be had.");
        }
      }
    }
    return notes;
  }

  /** The address at which our server has a submodule that is named by HTTP, SSH or relatively. */
  static Optional<String> onServer(String server, String parent, String address) {
    Matcher absolute = ON_A_HOST.matcher(address);
    String url;
    if (address.startsWith("./") || address.startsWith("../")) {
      url = parent + "/" + address;
    } else if (absolute.matches()
        && absolute.group(1).equalsIgnoreCase(URI.create(server).getHost())) {
      url = server + "/" + absolute.group(2);
    } else {
      return Optional.empty();
    }
    String path = url.substring(server.length());
    return Optional.of(path)
        .filter(text -> text.matches("[\\w./-]+"))
        .map(text -> URI.create("/" + text.replaceFirst("^/+", "")).normalize().getPath())
        .map(text -> text.replaceFirst("(\\.git)?/?$", ""))
        .filter(text -> text.matches("/\\w[\\w.-]*/[\\w.-]+"))
        .map(server::concat);
  }
}
