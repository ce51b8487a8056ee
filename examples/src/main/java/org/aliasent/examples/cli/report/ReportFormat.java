package org.aliasent.examples.cli.report;

import io.vertx.core.json.JsonObject;
import java.util.Set;
import org.aliasent.Diagnostic;
import org.aliasent.examples.cli.io.TypedPaths;

/** How {@code check} prints a diagnostic. */
public enum ReportFormat {
    TEXT,
    JSON,
    GITHUB,
    /** A {@link Patch} instead. */
    DIFF;

    // In other messages a path is the file's own text, or a spelling to copy.
    private static final Set<String> NAMING_FILES =
            Set.of("unreadable-include", "duplicate", "stale-database", "large-include");

    public String line(Diagnostic found) {
        String file = fileOf(found);
        String message = messageOf(found);
        boolean warning = found.severity() == Diagnostic.Severity.WARNING;
        return switch (this) {
            case TEXT, DIFF ->
                (file + ":" + found.line() + ": " + severityOf(found) + ": " + message + " [" + found.kind() + "]")
                        .replaceAll("\\p{Cc}", "?");
            case JSON -> json(found).encode();
            case GITHUB ->
                "::" + (warning ? "warning" : "notice") + " file=" + property(file) + ",line=" + found.line()
                        + ",title=" + property(found.kind()) + "::" + data(message);
        };
    }

    static JsonObject json(Diagnostic found) {
        return new JsonObject()
                .put("file", fileOf(found))
                .put("line", found.line())
                .put("severity", severityOf(found))
                .put("kind", found.kind())
                .put("message", messageOf(found));
    }

    static String fileOf(Diagnostic found) {
        return TypedPaths.restore(found.file().toString());
    }

    static String severityOf(Diagnostic found) {
        return found.severity() == Diagnostic.Severity.WARNING ? "warning" : "note";
    }

    static String messageOf(Diagnostic found) {
        return NAMING_FILES.contains(found.kind()) ? TypedPaths.restore(found.message()) : found.message();
    }

    private static String data(String text) {
        return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
    }

    /** The runner decodes these two in a property only, where they are separators. */
    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
