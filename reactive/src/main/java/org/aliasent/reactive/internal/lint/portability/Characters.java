package org.aliasent.reactive.internal.lint.portability;

/** Pieces of the patterns that define the portable form. */
final class Characters {

    /** RFC 5322's atext, for use in a character class. What is beyond ASCII has rules of its own. */
    static final String ATOM = "A-Za-z0-9!#$%&'*+/=?^_`{|}~\\-\\x{80}-\\x{10FFFF}";

    static final String QUOTED = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    static final String BEYOND_ASCII = "[^\\x00-\\x7F]";
    /** The letters beyond ASCII that Postfix's case folding changes. */
    static final String FOLDED = "[\\p{Lu}\\p{Lt}\\u00b5\\u00df\\u017f\\u03c2\\ufb00-\\ufb06&&[^A-Z]]";

    private Characters() {}
}
