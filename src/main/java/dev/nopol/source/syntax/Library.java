package dev.nopol.source.syntax;

import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.Purity;

/** What is known about a module beyond the file at hand. */
public record Library(ClassIndex classes, Purity purity, Idioms idioms) {}
