package org.aliasent.reactive.internal.lint;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Suppressions;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;

/** Recognizes a Jinja template or an encrypted file. One warning says so, in place of one for each line. */
final class TemplateDetector {

    private static final Pattern TAG = Pattern.compile(
            "\\{\\{[^{}]{1,200}}}|(\\{%[-+]?\\s*(?:if|for|set|include|macro|block|raw|endif|endfor)\\b|^\\s*\\{#)");

    /** The comments whose tags count. Any other comment may just be talking about tags. */
    private static final Pattern GENERATED_COMMENT = Pattern.compile("#\\s*+\\{\\{[^{}]++}}\\s*+\\z|ansible_managed");

    private final Path file;
    private boolean encrypted;
    private int evidence;
    private int lastTree;
    private int firstTag;
    private boolean garbled;

    TemplateDetector(Path file) {
        this.file = file;
        evidence = file.toString().matches(".*\\.(?:j2|jinja2?)") ? 1 : 0;
    }

    /** Takes the file's next tree. */
    void read(Tree tree, List<Fault> faults, Suppressions suppressions) {
        // An included file comes again for each alias that includes it.
        if (tree.top().number <= lastTree) {
            return;
        }
        lastTree = tree.top().number;
        encrypted |= tree.top().number == 1 && tree.top().text().strip().startsWith("$ANSIBLE_VAULT;");
        boolean hasTag = false;
        for (Row row : tree.rows()) {
            if (row.source.indexOf('{') >= 0) {
                Node last = row.end().previous;
                String comment = last.is(COMMENT) && !row.text().strip().startsWith("{#") ? last.text() : "";
                hasTag |= countTags(row.text().substring(0, row.text().length() - comment.length()), row);
                countTags(GENERATED_COMMENT.matcher(comment).find() ? comment : "", row);
            }
        }
        garbled |= hasTag
                && faults.stream()
                        .anyMatch(fault ->
                                !suppressions.hides(fault) && fault.rule.isWarning() && fault.row.source.contains("{"));
    }

    private boolean countTags(String text, Row row) {
        int before = evidence;
        for (Matcher tag = TAG.matcher(text); tag.find(); ) {
            firstTag = firstTag == 0 ? row.number : firstTag;
            evidence += tag.group(1) == null ? 1 : 2;
        }
        return evidence > before;
    }

    /** A template needs more than one placeholder, which may be just a leftover in a rendered file. */
    boolean isUnrendered() {
        return encrypted || (garbled && evidence >= 2);
    }

    void report(Findings findings) {
        if (encrypted) {
            findings.forget(file);
            findings.add(
                    file,
                    1,
                    Problem.ENCRYPTED_FILE,
                    () ->
                            "this is an Ansible Vault file; check it decrypted: ansible-vault view FILE | aliasent check -");
        } else if (isUnrendered()) {
            findings.forget(file);
            findings.add(file, firstTag, Problem.TEMPLATE_FILE, () -> "this is a Jinja template; check it rendered");
        }
    }
}
