package org.aliasent.reactive.internal.parser.grammar;

import java.nio.file.Path;
import java.util.List;

/** The parser's way to included files, so that it does no I/O of its own. */
@FunctionalInterface
public interface IncludeResolver {

    /**
     * Reads the file, or at least its first {@code atMost} bytes.
     *
     * @param includers the aliases file, and then each included file on the way to this one
     * @throws org.aliasent.AliasUnavailableException if it cannot or may not be read
     */
    byte[] read(Path file, List<Path> includers, int atMost);

    /** Where to look for an include that is written as this absolute path. */
    default Path locate(Path absolute) {
        return absolute;
    }
}
