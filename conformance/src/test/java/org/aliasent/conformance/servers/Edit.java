package org.aliasent.conformance.servers;

import java.util.regex.Pattern;

/** A pattern over the lines of a file, and what takes the place of one of its matches. */
record Edit(Pattern what, String replacement) {

    Edit(String regex, String replacement) {
        this(Pattern.compile(regex, Pattern.MULTILINE | Pattern.UNIX_LINES), replacement);
    }
}
