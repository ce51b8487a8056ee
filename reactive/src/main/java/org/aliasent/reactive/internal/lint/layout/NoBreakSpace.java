package org.aliasent.reactive.internal.lint.layout;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.LINE_END;

import java.util.Set;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;

/** A no-break space, unless it is in a comment that has a line of its own. */
public final class NoBreakSpace extends Rule.Note implements Rule.OnRow {

    private static final Pattern SPACE = Pattern.compile("[\\u00a0\\u2007\\u202f]");

    @Override
    public void onRow(Row row, RuleContext context) {
        if (has(SPACE, row)) {
            mend(SPACE, context.report(row, describe(row)));
        }
    }

    private static Message describe(Row row) {
        // Between aliases, the servers skip such a line.
        boolean isBetweenAliases = row.isFiller() && row.includeDepth == 0 && row.first().after == null;
        if (isBetweenAliases) {
            return Message.of("other programs take a no-break space for a letter, though no mail is lost here");
        }
        return Message.by(
                row.nodes.stream().anyMatch(NoBreakSpace::changesARecipient) ? Program.ALL : Set.of(GLIBC),
                "take(s) a no-break space for a letter");
    }

    /** A letter more does no harm in a display name or a comment, nor just before a display name. */
    private static boolean changesARecipient(Node node) {
        if (!SPACE.matcher(node.text()).find() || node.is(COMMENT)) {
            return false;
        }
        Member member = node.member != null ? node.member : node.next.member;
        if (member == null || (node.member == null && node.row.nodes.get(0) == node && node.row.includeDepth == 0)) {
            return true;
        }
        String lettered =
                (node.member == null ? "x" : "") + SPACE.matcher(member.text).replaceAll("x");
        boolean followsBrackets = PortableForm.withoutComments(lettered).matches("(?s).*>[^>]+");
        return !member.isSpecial()
                && (followsBrackets || !Members.classify(lettered).equals(member.destination()));
    }

    static boolean has(Pattern blank, Row row) {
        Node first = row.first();
        return !row.plain
                && blank.matcher(first.is(COMMENT) ? row.text().replace(first.text(), "") : row.text())
                        .find();
    }

    /** Replaces the blanks by spaces, unless that would change a recipient or a command. */
    static void mend(Pattern blank, Fault fault) {
        fault.fix("use a plain space", edits -> {
            for (Node node : fault.row.nodes) {
                Member member = node.member;
                boolean same = member == null
                        ? node.is(Node.Type.BLANK)
                        : Members.classify(blank.matcher(member.text).replaceAll(" "))
                                .equals(member.destination());
                if (same && blank.matcher(node.text()).find()) {
                    String space = fault.row.first().is(LINE_END) ? "" : " ";
                    edits.replace(
                            node.from(),
                            node.to(),
                            Row.encode(blank.matcher(node.text()).replaceAll(space)));
                }
            }
        });
    }
}
