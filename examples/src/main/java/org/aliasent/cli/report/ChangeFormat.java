package org.aliasent.cli.report;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.function.Consumer;
import org.aliasent.DeliveryChange;
import org.aliasent.cli.io.Copies;
import org.aliasent.cli.io.Text;
import org.aliasent.cli.review.DiagnosticChange;

/** How {@code diff} prints what changes. */
public enum ChangeFormat {
    TEXT,
    JSON,
    /** A {@link MarkdownSummary} instead. */
    MARKDOWN;

    private record ChangedDiagnostic(@JsonUnwrapped ShownDiagnostic diagnostic, String change) {}

    public void print(DeliveryChange change, Consumer<String> out) {
        if (this == JSON) {
            out.accept(Json.of(change));
        } else {
            change.gained().forEach(to -> out.accept(line(change.name(), "+", to.kind(), to.value())));
            change.lost().forEach(to -> out.accept(line(change.name(), "-", to.kind(), to.value())));
        }
    }

    public String line(DiagnosticChange change, Copies copies) {
        ShownDiagnostic found = ShownDiagnostic.of(change.diagnostic(), copies);
        if (this == JSON) {
            String effect = switch (change.effect()) {
                case BROUGHT -> "brought";
                case EDITED, REPLACED -> "edited";
                case ENDED -> "ended";
            };
            return Json.of(new ChangedDiagnostic(found, effect));
        }
        String sign = switch (change.effect()) {
            case BROUGHT -> "+";
            case EDITED, REPLACED -> "~";
            case ENDED -> "-";
        };
        return line(found.place(), sign, found.severity(), found.message() + " [" + found.kind() + "]");
    }

    private static String line(String subject, String sign, String kind, String value) {
        return String.join("\t", Text.visible(subject), sign, kind, Text.visible(value));
    }
}
