package org.aliasent.reactive.internal.parser.diagnostics;

/** A kind of diagnostic. The parser's are in {@link Problem}, and each rule of the linter is one. */
public interface Kind {

    /** The kind's name. Users match on it, so it never changes. */
    String kind();

    boolean isWarning();
}
