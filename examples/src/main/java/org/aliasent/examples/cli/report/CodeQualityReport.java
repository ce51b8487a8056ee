package org.aliasent.examples.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** GitLab's Code Quality report: one JSON array for the whole run. */
public final class CodeQualityReport {

    private final JsonArray findings = new JsonArray();
    private final Map<String, Integer> counts = new HashMap<>();

    public void add(ShownDiagnostic found) {
        JsonObject location =
                new JsonObject().put("path", found.file()).put("lines", new JsonObject().put("begin", found.line()));
        findings.add(new JsonObject()
                .put("description", found.message())
                .put("check_name", found.kind())
                .put("fingerprint", fingerprint(found))
                .put("severity", found.isWarning() ? "major" : "info")
                .put("location", location));
    }

    /** GitLab tells new from old by this, so it has no line number in it. It shows only one of two that share it. */
    private String fingerprint(ShownDiagnostic found) {
        String subject = String.join("\0", found.file(), Objects.toString(found.alias(), ""), found.kind());
        int number = counts.merge(subject, 1, Integer::sum);
        return UUID.nameUUIDFromBytes((subject + "\0" + number).getBytes(UTF_8)).toString();
    }

    public String text() {
        return findings.encode();
    }
}
