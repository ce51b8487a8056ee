package org.aliasent.cli.report;

import org.aliasent.cli.io.Text;

/** How {@code check} prints a diagnostic. */
public enum ReportFormat {
    TEXT,
    JSON,
    GITHUB,
    /** A {@link CodeQualityReport} instead. */
    GITLAB,
    /** A {@link Patch} instead. */
    DIFF;

    public String line(ShownDiagnostic found) {
        return switch (this) {
            case TEXT, GITLAB, DIFF ->
                Text.withoutControls(
                        found.place() + ": " + found.severity() + ": " + found.message() + " [" + found.kind() + "]");
            case JSON -> Json.of(found);
            case GITHUB ->
                "::" + (found.isWarning() ? "warning" : "notice") + " file=" + property(found.file()) + ",line="
                        + found.line() + ",title=" + property(found.kind()) + "::" + data(found.message());
        };
    }

    private static String data(String text) {
        return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
    }

    /** The runner decodes these two in a property only, where they are separators. */
    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
