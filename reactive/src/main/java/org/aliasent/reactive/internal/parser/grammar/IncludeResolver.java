package org.aliasent.reactive.internal.parser.grammar;

import java.nio.file.Path;

/** The parser's way to included files, so that it does no I/O of its own. */
@FunctionalInterface
public interface IncludeResolver {

    /**
     * Reads the file, or at least its first {@code atMost} bytes.
     *
     * @throws org.aliasent.AliasUnavailableException if it cannot or may not be read
     */
    byte[] read(Path file, int atMost);

    /** Where to look for an include that is written as this absolute path. */
    default Path locate(Path absolute) {
        return absolute;
    }
}
