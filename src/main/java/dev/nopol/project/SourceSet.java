package dev.nopol.project;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/**
 * Java sources that the build compiles together, whether or not they compile. Paths are absolute.
 *
 * @param directory the module's folder
 * @param sourceRoots generated ones too
 * @param classpath may name the jars and class folders of other source sets, which need not exist
 * @param jdk the one that compiles them
 */
public record SourceSet(
    Path directory,
    boolean isTests,
    List<Path> sourceRoots,
    Path classes,
    List<Path> classpath,
    Charset encoding,
    Jdk jdk) {}
