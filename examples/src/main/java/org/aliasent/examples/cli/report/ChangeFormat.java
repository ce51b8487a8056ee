package org.aliasent.examples.cli.report;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Consumer;
import org.aliasent.DeliveryChange;
import org.aliasent.Destination;
import org.aliasent.examples.AliasJson;
import org.aliasent.examples.cli.io.Text;
import org.aliasent.examples.cli.io.TypedPaths;
import org.aliasent.examples.cli.review.DiagnosticChange;

/** How {@code diff} prints what changes. */
public enum ChangeFormat {
    TEXT,
    JSON,
    /** A {@link MarkdownSummary} instead. */
    MARKDOWN;

    public void print(DeliveryChange change, Consumer<String> out) {
        if (this == JSON) {
            out.accept(new JsonObject()
                    .put("name", change.name())
                    .put("gained", json(change.gained()))
                    .put("lost", json(change.lost()))
                    .put("kind", change.kind())
                    .encode());
        } else {
            change.gained().forEach(to -> out.accept(line(change.name(), "+", to.kind(), to.value())));
            change.lost().forEach(to -> out.accept(line(change.name(), "-", to.kind(), to.value())));
        }
    }

    public String line(DiagnosticChange change, TypedPaths paths) {
        ShownDiagnostic found = ShownDiagnostic.of(change.diagnostic(), paths);
        if (this == JSON) {
            return found.json()
                    .put(
                            "change",
                            switch (change.effect()) {
                                case BROUGHT -> "brought";
                                case EDITED, REPLACED -> "edited";
                                case ENDED -> "ended";
                            })
                    .encode();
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

    private static JsonArray json(List<Destination> destinations) {
        return new JsonArray(destinations.stream().map(AliasJson::of).toList());
    }
}
