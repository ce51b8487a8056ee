package org.aliasent.reactive.internal.parser.syntax;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COLON;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMA;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.NAME;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lines that can be read by themselves, with every byte in a node: an entry and the comments below it, the comments
 * at the top of a file, a line that is no alias, or an unindented line of an included file and those that go with it.
 * The trees of an included file come before that of the entry that includes it, so that a long list is never held.
 *
 * @param name the name of the entry or of the including one, without its quotes
 * @param head the first line of that entry; or this tree's own, if it has no name
 * @param charset turns the tree's UTF-8 back into the file's bytes, if that was converted; null if nothing does
 * @param following the next line if that is indented, since it is then read in the light of these; or else empty
 */
public record Tree(
        @Nullable String name,
        Row head,
        List<Row> rows,
        List<Member> members,
        @Nullable Charset charset,
        String following) {

    public Row top() {
        return rows.get(0);
    }

    /** The tree's bytes, with a char for each byte. */
    public String source() {
        StringBuilder source = new StringBuilder();
        rows.forEach(row -> source.append(row.source));
        return source.toString();
    }

    /** Links each node and line to those around it. */
    void link() {
        Node code = null;
        Row above = null;
        List<Node> waiting = new ArrayList<>();
        for (Row row : rows) {
            row.complete();
            if (above != null) {
                follow(above, row);
            }
            // The mail servers read an included file line by line, so its lines are not neighbours.
            if (row.includeDepth > 0 && !row.continued) {
                code = null;
                waiting.clear();
            }
            for (Node node : row.nodes) {
                node.before = code;
                if (node.member != null || node.is(NAME) || node.is(COLON) || node.is(COMMA)) {
                    for (int at = 0; at < waiting.size(); at++) {
                        waiting.get(at).after = node;
                    }
                    waiting.clear();
                    code = node;
                }
                waiting.add(node);
            }
            above = row;
        }
        for (Member member : members) {
            Member before = member.first().memberBefore();
            member.lead = before == null ? member : before.lead;
        }
    }

    private static void follow(Row above, Row row) {
        above.next = row;
        row.previous = above;
        row.from = above.end().to();
        row.interrupted = above.isFiller() && (above.interrupted || !above.isIndented());
        Node last = above.end().previous;
        row.continued = above.first().is(Node.Type.COMMENT)
                ? above.continued
                : (last.is(Node.Type.BLANK) ? last.previous : last).is(Node.Type.BACKSLASH);
    }
}
