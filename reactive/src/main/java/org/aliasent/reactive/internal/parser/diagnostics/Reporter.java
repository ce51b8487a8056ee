package org.aliasent.reactive.internal.parser.diagnostics;

import java.nio.file.Path;
import java.util.function.Supplier;

/** Where the parser sends what it finds. */
public interface Reporter {

    /** {@code message} is called at once, or never. */
    void add(Path file, int line, Kind kind, Supplier<Message> message);

    /** Whether notes are collected. If not, the parser skips the work that could only find one. */
    default boolean wantsNotes() {
        return true;
    }
}
