package org.aliasent.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** GitLab's Code Quality report: one JSON array for the whole run. */
public final class CodeQualityReport {

    private record Issue(
            String description,
            @JsonProperty("check_name") String checkName,
            String fingerprint,
            String severity,
            Location location) {}

    private record Location(String path, Lines lines) {}

    private record Lines(int begin) {}

    private final List<Issue> issues = new ArrayList<>();
    private final Map<String, Integer> counts = new HashMap<>();

    public void add(ShownDiagnostic found) {
        issues.add(new Issue(
                found.message(),
                found.kind(),
                fingerprint(found),
                found.isWarning() ? "major" : "info",
                new Location(found.file(), new Lines(found.line()))));
    }

    /** GitLab tells new from old by this, so it has no line number in it. It shows only one of two that share it. */
    private String fingerprint(ShownDiagnostic found) {
        String subject = String.join("\0", found.file(), Objects.toString(found.alias(), ""), found.kind());
        int number = counts.merge(subject, 1, Integer::sum);
        return UUID.nameUUIDFromBytes((subject + "\0" + number).getBytes(UTF_8)).toString();
    }

    public String text() {
        return Json.of(issues);
    }
}
