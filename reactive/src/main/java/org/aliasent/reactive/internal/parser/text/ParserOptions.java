package org.aliasent.reactive.internal.parser.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file.
 *
 * @param charset the charset that the user set, if any
 */
public record ParserOptions(
        ParserDialect dialect,
        @Nullable Charset charset,
        int maxEntryBytes,
        int maxIncludeDepth,
        boolean allowsMissingIncludes) {

    /** The charset of packed entries: STANDARD converts to UTF-8, GLIBC passes bytes through. */
    public Charset packedCharset() {
        return dialect == STANDARD || charset == null ? UTF_8 : charset;
    }

    /** Whether the grammar's characters are the same bytes in this charset as in ASCII. */
    public static boolean extendsAscii(Charset charset) {
        String sample = "\t\n #,:Az";
        return charset.canEncode() && Arrays.equals(sample.getBytes(charset), sample.getBytes(US_ASCII));
    }
}
