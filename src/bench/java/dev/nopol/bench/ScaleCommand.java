package dev.nopol.bench;

import dev.nopol.bench.run.Scaling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Measures how time and memory grow with a project's size. */
@Command(
    name = "scale",
    description = "Time examples/percentile as it is, and grown tenfold in one way.")
final class ScaleCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "GROWTH",
      description = "none, tests, classes or executions. Default: all.")
  private List<Scaling.Growth> growths = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    System.out.println(Scaling.HEADER);
    for (Scaling.Growth growth : growths.isEmpty() ? List.of(Scaling.Growth.values()) : growths) {
      for (int size : growth.sizes()) {
        System.out.println(new Scaling(Benchmark.HOME).row(growth, size));
      }
    }
    return 0;
  }
}
