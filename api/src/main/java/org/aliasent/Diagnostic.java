package org.aliasent;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/**
 * A finding about one line of an aliases file, an included file or {@code nsswitch.conf}.
 *
 * @param file the file that holds the line
 * @param line the line's number, from 1
 * @param severity how much it matters
 * @param kind a stable identifier such as {@code missing-comma}; later releases may add kinds
 * @param message what is wrong and what to do, on one line; the wording may change
 */
public record Diagnostic(Path file, int line, Severity severity, String kind, String message) {

    /** How much a finding matters, least first. */
    public enum Severity {
        /** Fine here, but glibc or a mail server reads this differently. */
        NOTE,
        /** Probably a mistake. */
        WARNING
    }

    /** Rejects null. */
    public Diagnostic {
        Objects.requireNonNull(file, "file");
        Objects.requireNonNull(severity, "severity");
        Objects.requireNonNull(kind, "kind");
        Objects.requireNonNull(message, "message");
    }

    /** {@code FILE:LINE: warning: message [kind]}, with {@code ?} for a control character in the file's name. */
    @Override
    public String toString() {
        String fileName = file.toString().replaceAll("\\p{Cc}", "?");
        return fileName + ":" + line + ": " + severity.name().toLowerCase(Locale.ROOT) + ": " + message + " [" + kind
                + "]";
    }
}
