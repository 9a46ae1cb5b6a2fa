package dev.nopol.github.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmodulesTest {
  private static final String SERVER = "https://forge.example";

  @ParameterizedTest
  @CsvSource({
    "../data.git, /octo/data",
    "../../other/data, /other/data",
    "https://forge.example/other/data.git, /other/data",
    "https://someone@FORGE.example/other/data/, /other/data",
    "git@forge.example:other/data.git, /other/data",
    "ssh://git@forge.example:22/other/data.git, /other/data",
    "https://elsewhere.example/other/data,",
    "https://forge.example.elsewhere.example/other/data,",
    "https://forge.example@elsewhere.example/other/data,",
    "../../../elsewhere.example/data,",
    "file:///etc,",
    "/srv/git/data,"
  })
  void onlyOurOwnServerIsAsked(String address, String path) {
    assertThat(Submodules.onServer(SERVER, SERVER + "/octo/demo", address))
        .isEqualTo(Optional.ofNullable(path).map(SERVER::concat));
  }
}
