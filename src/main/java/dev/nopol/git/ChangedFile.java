package dev.nopol.git;

import org.jspecify.annotations.Nullable;

/**
 * A file in two versions.
 *
 * @param path from the repository's root, with forward slashes
 * @param before null if the file is new
 * @param after null if the file is gone
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ChangedFile(String path, byte @Nullable [] before, byte @Nullable [] after) {}
