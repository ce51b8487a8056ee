package org.aliasent.reactive.internal.parser.text;

/** The public {@code Dialect}, for the packages below the facade, which import nothing from it. */
public enum ParserDialect {
    STANDARD,
    GLIBC
}
