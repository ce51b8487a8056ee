package org.aliasent.reactive.internal.lint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;

/** Files that are not aliases yet. One warning says so, in place of one for each line. */
final class Unrendered {

    static final Kind ENCRYPTED = Kind.warning("encrypted-file");
    static final Kind TEMPLATE = Kind.warning("template-file");

    private static final Pattern TAG = Pattern.compile(
            "\\{\\{[^{}]{1,200}}}|(\\{%[-+]?\\s*(?:if|for|set|include|macro|block|raw|endif|endfor)\\b|^\\s*\\{#)");

    private Unrendered() {}

    /** {@code findings} are those of one file, whose bytes are asked for only if it looks garbled. */
    static List<Finding> explain(List<Finding> findings, Supplier<byte[]> bytes) {
        Path file = findings.get(0).file();
        if (findings.stream()
                .noneMatch(found -> found.severity() == Diagnostic.Severity.WARNING
                        && (found.message().contains("{") || found.message().contains("$ANSIBLE_VAULT")))) {
            return findings;
        }
        List<String> lines =
                new String(bytes.get(), UTF_8).replace("\ufeff", "").lines().toList();
        if (!lines.isEmpty() && lines.get(0).strip().startsWith("$ANSIBLE_VAULT;")) {
            return List.of(new Finding(
                    file,
                    1,
                    ENCRYPTED,
                    "this is an Ansible Vault file; check it decrypted: ansible-vault view FILE | aliasent check -"));
        }
        int first = 0;
        int evidence = file.toString().matches(".*\\.(?:j2|jinja2?)") ? 1 : 0;
        for (int number = 1; number <= lines.size(); number++) {
            for (Matcher tag = TAG.matcher(lines.get(number - 1)); tag.find(); ) {
                first = first == 0 ? number : first;
                evidence += tag.group(1) == null ? 1 : 2;
            }
        }
        // A single placeholder is rather one that a rendering left behind.
        return evidence < 2
                ? findings
                : List.of(
                        new Finding(file, Math.max(first, 1), TEMPLATE, "this is a Jinja template; check it rendered"));
    }
}
