package org.aliasent.reactive.internal.parser.diagnostics;

import java.nio.file.Path;
import org.aliasent.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * A diagnostic that may still get advice.
 *
 * @param member the member that it is about, as it was written
 */
public record Finding(
        Path file,
        int line,
        Diagnostic.Severity severity,
        Kind kind,
        String message,
        @Nullable String member) {

    public Finding(Path file, int line, Kind kind, String message) {
        this(file, line, kind.severity(), kind, message, null);
    }

    public boolean is(Kind other) {
        return kind.equals(other);
    }

    public Finding withAdvice(String advice) {
        return new Finding(file, line, severity, kind, message + "; " + advice, member);
    }

    Diagnostic toDiagnostic() {
        return new Diagnostic(file, line, severity, kind.kind(), message);
    }
}
