package dev.nopol.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * How the build runs one module's tests.
 *
 * @param classFolders the folders of compiled test classes
 * @param classNames the classes that the build's includes and excludes select, in its order; some
 *     may hold no test, or be abstract
 * @param classpath the whole test class path in the build's order, with the JUnit Platform launcher
 *     and engines that the build would add
 * @param jvmArguments resolved, with {@code -ea} where the build sets it, without coverage agents
 * @param includedTags JUnit Platform tag expressions, JUnit 4 categories or TestNG groups
 */
public record TestSettings(
    List<Path> sourceRoots,
    List<Path> classFolders,
    List<String> classNames,
    List<Path> classpath,
    Path javaHome,
    List<String> jvmArguments,
    Map<String, String> systemProperties,
    Map<String, String> environment,
    Path workingDirectory,
    List<String> includedTags,
    List<String> excludedTags,
    Forking forking) {}
