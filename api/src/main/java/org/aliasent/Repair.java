package org.aliasent;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * An edit that mends some diagnostics: whole lines of one file, and their replacement. This library reads both alike,
 * unless a comma was missing between two recipients.
 *
 * @param file the aliases file, or an included one
 * @param line the first line to replace, from 1, in the file as it is. LF, CRLF and CR each end a line.
 * @param before the lines as they are, with their line ends
 * @param after the lines that replace them
 * @param charset what turns both texts into the file's bytes: UTF-8, or ISO-8859-1 if those are not valid UTF-8
 * @param kinds the {@linkplain Diagnostic#kind() kinds} of diagnostic that this repair mends, in alphabetical order
 * @param mayMoveMailOn the servers that misread the old lines, and so may deliver differently afterwards: some of {@code
 *     exim}, {@code postfix} and {@code sendmail}, in that order
 */
public record Repair(
        Path file,
        int line,
        String before,
        String after,
        Charset charset,
        Set<String> kinds,
        Set<String> mayMoveMailOn) {

    /** Rejects null, and copies the sets. */
    public Repair {
        Objects.requireNonNull(file, "file");
        Objects.requireNonNull(before, "before");
        Objects.requireNonNull(after, "after");
        Objects.requireNonNull(charset, "charset");
        kinds = Collections.unmodifiableSet(new TreeSet<>(kinds));
        mayMoveMailOn = Collections.unmodifiableSet(new TreeSet<>(mayMoveMailOn));
    }
}
