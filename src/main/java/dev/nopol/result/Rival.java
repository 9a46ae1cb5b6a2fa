package dev.nopol.result;

/**
 * Another edit that passes the same tests as a patch and behaves otherwise.
 *
 * @param file relative to the repository's root, with forward slashes
 * @param code what the edit writes there
 */
public record Rival(String file, int line, String code) {}
