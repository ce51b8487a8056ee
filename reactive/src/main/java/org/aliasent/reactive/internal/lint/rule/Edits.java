package org.aliasent.reactive.internal.lint.rule;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.BLANK;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.LINE_END;
import static org.aliasent.reactive.internal.parser.syntax.Node.Type.SKIPPED;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;

/** Changes to the spans of one tree. Every text has a char for each byte, so that what is not mended stays as it was. */
public final class Edits {

    private final Tree tree;
    private final BitSet removed = new BitSet();
    private final Map<Integer, Set<String>> inserted = new HashMap<>();

    private final Map<Integer, Replacement> replaced = new HashMap<>();

    private final Set<Node> moved = new TreeSet<>(Comparator.comparingInt(Node::from));

    private record Replacement(int to, String bytes) {}

    public Edits(Tree tree) {
        this.tree = tree;
    }

    public void remove(int from, int to) {
        removed.set(from, to);
    }

    public void insert(int at, String bytes) {
        inserted.computeIfAbsent(at, same -> new LinkedHashSet<>()).add(bytes);
    }

    /** Replaces a span. Of several replacements the widest wins, and a removal wins over all. */
    public void replace(int from, int to, String bytes) {
        replaced.merge(from, new Replacement(to, bytes), (one, other) -> one.to() > other.to() ? one : other);
    }

    /** Replaces a member on all its lines, unless a NUL hides text on one. Comments between the lines are moved. */
    public void replace(Member member, String text) {
        List<Row> above = Stream.iterate(member.row(), row -> row != member.last().row, row -> row.next)
                .toList();
        if (above.stream().noneMatch(row -> row.end().previous.is(SKIPPED))) {
            replace(member.first().from(), member.last().to(), Row.encode(text));
            above.stream().map(Row::first).filter(first -> first.is(COMMENT)).forEach(this::move);
        }
    }

    /** Takes a comment out of the alias, to a line of its own that says whom it was about. */
    public void move(Node comment) {
        remove(comment.is(COMMENT) ? comment.fromWithBlanks() : comment.from(), comment.to());
        moved.add(comment);
    }

    /** The tree's bytes with all edits made. A line that has lost all its text goes whole. */
    public String apply() {
        placeComments();
        for (Row row : tree.rows()) {
            int from = row.first().from();
            if (!row.first().is(LINE_END)
                    && row.nodes.stream()
                            .allMatch(node -> node.from() < from
                                    || node.is(BLANK)
                                    || node.is(LINE_END)
                                    || removed.get(node.from()))) {
                remove(row.first().fromWithBlanks(), row.end().to());
                inserted.getOrDefault(from, new HashSet<>()).remove("\t");
            }
        }
        String source = tree.source();
        StringBuilder out = new StringBuilder();
        for (int at = 0, done = 0; at <= source.length(); at++) {
            if (at >= done) {
                inserted.getOrDefault(at, Set.of()).forEach(out::append);
                Replacement replacement = replaced.get(at);
                if (at < source.length() && !removed.get(at)) {
                    out.append(replacement == null ? source.charAt(at) : replacement.bytes());
                    done = replacement == null ? at : replacement.to();
                }
            }
        }
        return out.toString();
    }

    /** Puts moved comments above the alias. If one may be a member, all go below, where uncommenting it is safe. */
    private void placeComments() {
        boolean below = tree.top().includeDepth == 0 && moved.stream().anyMatch(Comments::mayBeAMember);
        String lineEnd =
                tree.top().end().source().isEmpty() ? "\n" : tree.top().end().source();
        String lines = moved.stream()
                .map(comment -> Comments.labelled(comment, tree, below) + lineEnd)
                .collect(Collectors.joining());
        Node end = tree.rows().stream()
                .filter(row -> !row.isFiller())
                .reduce(tree.top(), (earlier, later) -> later)
                .end();
        insert(
                below ? end.to() : tree.top().first().fromWithBlanks(),
                (below && end.source().isEmpty() ? lineEnd : "") + lines);
    }
}
