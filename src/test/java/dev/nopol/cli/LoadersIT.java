package dev.nopol.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class LoadersIT {
  @Test
  void probesReadFieldsOfClassesThatATestLoadsWithoutAParent(@TempDir Path temp)
      throws IOException {
    Workspace user = Workspace.withFaults(temp, "OwnLoader");

    user.repair();

    user.assertRepairedBy(
        Workspace.Change.in("OwnLoader", "total > freeFrom", "total >= freeFrom"));
  }
}
