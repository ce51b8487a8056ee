package org.aliasent.reactive.internal.lint.spelling;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.nio.charset.Charset;
import java.util.Set;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.text.Utf8;
import org.jspecify.annotations.Nullable;

/** Bytes that are not UTF-8, where they do not change a recipient here: in a display name, or in another charset. */
public final class Encoding extends Rule.Note implements Rule.OnRow {

    @Override
    public void onRow(Row row, RuleContext context) {
        if (row.plain || row.isFiller() || context.tree.name() == null || row.has(Problem.UNDECODABLE)) {
            return;
        }
        byte[] bytes = bytesInFile(row, context.tree.charset());
        boolean isUtf8 = Utf8.isValid(bytes, 0, bytes.length);
        boolean isInAMember =
                row.nodes.stream().anyMatch(node -> node.member != null && Utf8.hasReplacement(node.text()));
        Message message = Message.of(
                        "{} has bytes that are not UTF-8", row.text().strip())
                .and(isUtf8 || context.included ? Set.of() : Set.of(POSTFIX), "drops the whole alias")
                .andMay(!isUtf8 && NonAscii.hasSendmailControl(bytes) ? Set.of(SENDMAIL) : Set.of(), "refuse a member")
                .and(isInAMember ? Set.of(GLIBC) : Set.of(), "keeps them")
                // Sendmail refuses some letters in UTF-8 that it takes in other charsets.
                .advise("write it in ASCII, or save the file as UTF-8 and check it again");
        if (!message.programs().isEmpty()) {
            context.report(row, message);
        }
    }

    private static byte[] bytesInFile(Row row, @Nullable Charset charset) {
        return charset == null || charset.equals(UTF_8)
                ? row.source.getBytes(ISO_8859_1)
                : row.text().getBytes(charset);
    }
}
