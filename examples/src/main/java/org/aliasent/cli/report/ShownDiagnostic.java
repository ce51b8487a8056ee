package org.aliasent.cli.report;

import java.util.Locale;
import java.util.Set;
import org.aliasent.Diagnostic;
import org.aliasent.cli.io.Copies;
import org.jspecify.annotations.Nullable;

/** A diagnostic as every format prints it. The components are the fields of its JSON. */
public record ShownDiagnostic(
        String file,
        int line,
        String severity,
        String kind,
        String message,
        @Nullable String alias,
        Set<String> programs) {

    public static ShownDiagnostic of(Diagnostic found, Copies copies) {
        return new ShownDiagnostic(
                copies.nameOf(found.file()),
                found.line(),
                found.severity().name().toLowerCase(Locale.ROOT),
                found.kind(),
                copies.namedIn(found.message()),
                found.alias(),
                found.programs());
    }

    /** The same, with another name for its file. */
    public ShownDiagnostic in(String path) {
        return new ShownDiagnostic(path, line, severity, kind, message, alias, programs);
    }

    String place() {
        return file + ":" + line;
    }

    boolean isWarning() {
        return severity.equals("warning");
    }
}
