package dev.nopol.github.event;

import dev.nopol.base.UserException;
import dev.nopol.git.Remote;
import dev.nopol.github.api.Api;
import dev.nopol.project.Configuration;
import java.io.IOException;
import java.util.Optional;

/**
 * The default branch's nopol.yml; never the examined commit's, which a pull request can change.
 *
 * @param commit the tip of the default branch
 */
public record Settings(Remote remote, String commit) {

  public static Settings of(Event event, Api api, Remote remote) throws IOException {
    String named = event.text("/repository/default_branch");
    return new Settings(
        remote,
        remote
            .tip(named.isEmpty() ? api.repository().getDefaultBranch() : named)
            .orElseThrow(
                () -> new UserException("The default branch does not exist. Push it first.")));
  }

  /** The file as it is stored; empty if there is none. */
  public byte[] content() throws IOException {
    for (String name : Configuration.NAMES) {
      Optional<byte[]> content = remote.read(commit, name);
      if (content.isPresent()) {
        return content.get();
      }
    }
    return new byte[0];
  }

  public Configuration configuration() throws IOException {
    return Configuration.parse(content(), Configuration.NAMES.get(0));
  }
}
