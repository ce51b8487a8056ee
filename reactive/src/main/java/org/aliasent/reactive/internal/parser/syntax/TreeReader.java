package org.aliasent.reactive.internal.parser.syntax;

import java.nio.file.Path;

/** Takes the trees of a file, in order. */
public interface TreeReader {

    void read(Tree tree);

    /** Offers to leave out the tree of an entry whose layout has no fault. If this returns true, that is done. */
    default boolean passesOver(Path file, int line) {
        return false;
    }
}
