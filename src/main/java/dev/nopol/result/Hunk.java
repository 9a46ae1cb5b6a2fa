package dev.nopol.result;

import java.util.List;

/**
 * Adjacent lines that a recent change replaced.
 *
 * @param file relative to the repository's root, with forward slashes
 * @param line where {@code newLines} begin in today's file; if there are none, the line that
 *     follows the gap
 * @param oldLines the lines as they were, without line ends
 * @param newLines the lines as they are
 */
public record Hunk(String file, int line, List<String> oldLines, List<String> newLines) {}
