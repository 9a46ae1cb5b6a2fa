package dev.nopol.backtest.pick;

import java.util.Map;
import java.util.Optional;

/**
 * How to make a pick's red build: two commits on top of real history.
 *
 * @param parent the real commit that both stand on
 * @param baseFiles how the last good commit differs from {@code parent}; an empty file is deleted
 * @param like the real commit whose files the red one has
 * @param redFiles how the red commit differs from {@code like}
 * @param message the red commit's
 * @param fixedFiles the files that the maintainers' answer changes; none for {@link RedKind#MEANT}
 */
public record Scenario(
    Pick pick,
    String parent,
    Map<String, Optional<byte[]>> baseFiles,
    String like,
    Map<String, Optional<byte[]>> redFiles,
    String message,
    Map<String, byte[]> fixedFiles) {}
