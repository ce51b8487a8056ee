package org.aliasent;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A finding about one line of an aliases file, an included file or {@code nsswitch.conf}.
 *
 * @param file the file that holds the line, by the path that was given for it
 * @param line the line's number, from 1
 * @param severity how much it matters
 * @param kind a stable identifier such as {@code missing-comma}; later releases may add kinds
 * @param message what is wrong and what to do, on one line; the wording may change
 * @param alias the name of the alias that it is about, or null if it is about none. A fault in a list that several
 *     aliases include is reported once, with the first of them.
 * @param programs those that are known to read the text otherwise, whichever server was named: some of {@code exim},
 *     {@code glibc}, {@code postfix} and {@code sendmail}, in that order. A plain mistake may have none.
 */
public record Diagnostic(
        Path file,
        int line,
        Severity severity,
        String kind,
        String message,
        @Nullable String alias,
        Set<String> programs) {

    /** How much a finding matters, least first. */
    public enum Severity {
        /** Fine here, but glibc or a mail server reads this differently. */
        NOTE,
        /** Probably a mistake, or the mail servers that count get it wrong. */
        WARNING
    }

    /** Copies {@code programs}. Only {@code alias} may be null. */
    public Diagnostic {
        Objects.requireNonNull(file, "file");
        Objects.requireNonNull(severity, "severity");
        Objects.requireNonNull(kind, "kind");
        Objects.requireNonNull(message, "message");
        programs = Collections.unmodifiableSet(new TreeSet<>(Objects.requireNonNull(programs, "programs")));
    }

    /** {@code FILE:LINE: warning: message [kind]}, with {@code ?} for a control character in the file's name. */
    @Override
    public String toString() {
        String fileName = file.toString().replaceAll("\\p{Cc}", "?");
        return fileName + ":" + line + ": " + severity.name().toLowerCase(Locale.ROOT) + ": " + message + " [" + kind
                + "]";
    }
}
