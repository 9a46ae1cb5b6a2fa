package dev.nopol.scoring;

/** A finding, as it is said of one patch. */
public record Reason(Finding finding, String sentence) {
  public boolean isDoubt() {
    return finding instanceof Doubt;
  }
}
