package org.aliasent.reactive.internal.parser.text;

/** A copy of the public {@code Dialect}, since internal packages import nothing from the public one. */
public enum ParserDialect {
    STANDARD,
    GLIBC
}
