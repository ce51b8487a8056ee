package org.aliasent.examples.cli.report;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Set;
import org.aliasent.Diagnostic;
import org.aliasent.examples.cli.io.TypedPaths;
import org.jspecify.annotations.Nullable;

/** The parts of a diagnostic that every format prints, with its paths as the user typed them. */
public record ShownDiagnostic(
        String file,
        int line,
        boolean isWarning,
        String kind,
        String message,
        @Nullable String alias,
        Set<String> programs) {

    // In other messages a path is the file's own text, or a spelling to copy.
    private static final Set<String> NAMING_FILES =
            Set.of("unreadable-include", "duplicate", "stale-database", "large-include");

    public static ShownDiagnostic of(Diagnostic found, TypedPaths paths) {
        return new ShownDiagnostic(
                paths.of(found.file()),
                found.line(),
                found.severity() == Diagnostic.Severity.WARNING,
                found.kind(),
                NAMING_FILES.contains(found.kind()) ? paths.restore(found.message()) : found.message(),
                found.alias(),
                found.programs());
    }

    /** The same, with another name for its file. */
    public ShownDiagnostic in(String path) {
        return new ShownDiagnostic(path, line, isWarning, kind, message, alias, programs);
    }

    String place() {
        return file + ":" + line;
    }

    String severity() {
        return isWarning ? "warning" : "note";
    }

    JsonObject json() {
        return new JsonObject()
                .put("file", file)
                .put("line", line)
                .put("severity", severity())
                .put("kind", kind)
                .put("message", message)
                .put("alias", alias)
                .put("programs", new JsonArray(List.copyOf(programs)));
    }
}
