package dev.nopol.source;

import dev.nopol.bytecode.ClassIndex;
import dev.nopol.bytecode.Purity;
import dev.nopol.project.Module;

/** What is known about a module beyond the file at hand. */
record Library(Module module, ClassIndex classes, Purity purity, Idioms idioms) {}
