package org.aliasent.reactive;

import org.aliasent.reactive.internal.parser.text.ParserDialect;

/** How an aliases file and {@code nsswitch.conf} are read. */
public enum Dialect {

    /**
     * As the author meant it: quotes protect, blanks are trimmed, and common line ends are understood.
     * A file without {@linkplain Aliases#diagnostics() diagnostics} reads the same as in glibc.
     */
    STANDARD,

    /** As glibc 2.36 does, quirks included, so that a JVM and the C programs on its host agree. */
    GLIBC;

    ParserDialect forParser() {
        return this == STANDARD ? ParserDialect.STANDARD : ParserDialect.GLIBC;
    }
}
