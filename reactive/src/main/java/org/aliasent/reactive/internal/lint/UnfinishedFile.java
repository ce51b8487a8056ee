package org.aliasent.reactive.internal.lint;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Suppressions;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.jspecify.annotations.Nullable;

/** Recognizes a Jinja template, an encrypted file or a merge conflict. One warning says so, in place of many. */
final class UnfinishedFile {

    private static final Pattern TAG = Pattern.compile(
            "\\{\\{[^{}]{1,200}}}|(\\{%[-+]?\\s*(?:if|for|set|include|macro|block|raw|endif|endfor)\\b|^\\s*\\{#)");

    /** The comments whose tags count. Any other comment may just be talking about tags. */
    private static final Pattern GENERATED_COMMENT = Pattern.compile("#\\s*+\\{\\{[^{}]++}}\\s*+\\z|ansible_managed");

    private final Path file;
    private boolean encrypted;
    private int evidence;
    private int lastTree;
    private int firstTag;
    private @Nullable Fault conflict;
    private boolean garbled;

    UnfinishedFile(Path file) {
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
        for (Fault fault : faults) {
            conflict = conflict == null && fault.rule == Problem.MERGE_CONFLICT ? fault : conflict;
        }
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
    boolean isUnfinished() {
        return encrypted || conflict != null || (garbled && evidence >= 2);
    }

    void report(Findings findings) {
        if (!isUnfinished()) {
            return;
        }
        findings.forget(file);
        if (encrypted) {
            findings.add(
                    file,
                    1,
                    Problem.ENCRYPTED_FILE,
                    () -> Message.of("this is an Ansible Vault file")
                            .advise("check it decrypted: ansible-vault view FILE | aliasent check -"));
        } else if (conflict != null) {
            Message message = conflict.message.about(null);
            findings.add(file, conflict.row.number, Problem.MERGE_CONFLICT, () -> message);
        } else {
            findings.add(
                    file,
                    firstTag,
                    Problem.TEMPLATE_FILE,
                    () -> Message.of("this is a Jinja template").advise("check it rendered"));
        }
    }
}
