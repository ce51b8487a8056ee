package org.aliasent.reactive.internal.parser.diagnostics;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;

/** Where the parser sends what it finds. */
public interface Reporter {

    /** {@code misreaders} are the programs that a note is about. {@code message} is called at once, or never. */
    void add(Path file, int line, Kind kind, Set<Program> misreaders, Supplier<String> message);

    default void add(Path file, int line, Problem problem, Supplier<String> message) {
        add(file, line, problem, problem.misreaders(), message);
    }

    /** Whether notes are collected. If not, the parser skips the work that could only find one. */
    default boolean wantsNotes() {
        return true;
    }
}
