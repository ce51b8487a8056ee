package org.aliasent.reactive.internal.parser.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Reporter;
import org.jspecify.annotations.Nullable;

/** Makes the trees of one file, from what the parser marks on each line. It holds one tree at a time. */
public final class TreeBuilder implements Reporter {

    /** About what the nodes of a line or of a member take on the heap. */
    private static final int HEAP_PER_PIECE = 400;

    private static final long MOST_HEAP = Runtime.getRuntime().maxMemory() / 2;

    final Path file;
    final int includeDepth;
    private final @Nullable TreeBuilder includer;
    private long heapBytes;
    private final TreeReader trees;
    private List<Row> rows = new ArrayList<>();
    private List<Member> members = new ArrayList<>();
    private final List<Node> parts = new ArrayList<>();
    private final List<Finding> ofWholeFile = new ArrayList<>();
    private @Nullable String name;
    private int partsTaken;
    private @Nullable Charset charset = UTF_8;

    public TreeBuilder(Path file, TreeReader trees) {
        this(file, trees, null);
    }

    private TreeBuilder(Path file, TreeReader trees, @Nullable TreeBuilder includer) {
        this.includer = includer;
        this.includeDepth = includer == null ? 0 : includer.includeDepth + 1;
        this.file = file;
        this.trees = trees;
    }

    /** Starts the next line. Its text is between the two offsets in {@code source}, which has a char for each byte. */
    public void addLine(int number, String source, int textStart, int textEnd, boolean plain) {
        heapBytes += source.length() + HEAP_PER_PIECE;
        for (int comma = source.indexOf(','); comma >= 0; comma = source.indexOf(',', comma + 1)) {
            heapBytes += HEAP_PER_PIECE;
        }
        if (heapBytes > MOST_HEAP) {
            String cause =
                    ": the heap cannot hold the syntax of this alias and its comments; raise -Xmx, or move members to an include";
            throw new AliasLimitException(Excerpt.of(file) + ":" + number + cause, file, null);
        }
        Row row = new Row(this, number, source, textStart, textEnd, plain);
        if (!ofWholeFile.isEmpty()) {
            row.findings.addAll(ofWholeFile);
            ofWholeFile.clear();
        }
        rows.add(row);
    }

    /** Says that the current line's source is not what the file has. */
    public void markInexact() {
        rows.get(rows.size() - 1).inexact = true;
    }

    /** Sets the {@link Tree#charset()} of the trees to come. */
    public void setCharset(@Nullable Charset charset) {
        this.charset = charset;
    }

    public void markName(String unquoted, int line, int from, int to) {
        name = unquoted;
        mark(Node.Type.NAME, line, from, to);
    }

    public void markSkipped(int line, int from, int to) {
        mark(Node.Type.SKIPPED, line, from, to);
    }

    /** Marks as much of a member as a line has. {@link #addMember} says later which parts belong together. */
    public void markPart(int line, int from, int to, boolean open) {
        Node part = mark(Node.Type.CONTINUATION, line, from, to);
        part.open = open;
        parts.add(part);
    }

    /** Takes back the parts inside an unclosed quote, which the parser is going to read again. */
    public void unmarkOpenParts() {
        while (parts.size() > partsTaken && parts.get(parts.size() - 1).open) {
            Node part = parts.remove(parts.size() - 1);
            part.row.nodes.remove(part.row.nodes.size() - 1);
        }
    }

    /** Lets the part that was the last at that {@link #partCount()} run on to this column. */
    public void extendPart(int partCount, int to) {
        Node part = parts.get(partCount - 1);
        Node longer = new Node(part.type, part.row, part.start, part.row.offsetOf(to));
        parts.set(partCount - 1, longer);
        part.row.nodes.set(part.row.nodes.size() - 1, longer);
    }

    public int partCount() {
        return parts.size();
    }

    /** Makes one member of the marked parts that belong to none yet, up to that {@link #partCount()}. */
    public void addMember(String text, Member.Form form, int partCount) {
        List<Node> own = partCount == partsTaken + 1
                ? List.of(parts.get(partsTaken))
                : List.copyOf(parts.subList(partsTaken, partCount));
        Member member = new Member(text, form, own);
        partsTaken = partCount;
        member.first().type = Node.Type.MEMBER;
        member.parts.forEach(part -> part.member = member);
        members.add(member);
    }

    /** A builder for the file that the last member includes. */
    public TreeBuilder forInclude(Path path) {
        return new TreeBuilder(path, trees, this);
    }

    private Node mark(Node.Type type, int line, int from, int to) {
        Row row = row(line);
        Node node = new Node(type, row, row.offsetOf(from), row.offsetOf(to));
        row.nodes.add(node);
        return node;
    }

    private Row row(int line) {
        return rows.get(Math.max(0, line - rows.get(0).number));
    }

    /** Ends the tree above the current line. */
    public void cut(boolean indented) {
        Row current = rows.remove(rows.size() - 1);
        finish(indented ? current.source : "");
        rows.add(current);
    }

    /** Whether nothing has been reported on the current line. */
    public boolean isLineClean() {
        return rows.get(rows.size() - 1).findings.isEmpty();
    }

    /** See {@link TreeReader#passesOver}. */
    public boolean passesOver(int line) {
        return trees.passesOver(file, line);
    }

    /** Forgets the current line, whose entry was passed over. */
    public void dropLine() {
        rows.remove(rows.size() - 1);
    }

    /** Ends the tree at the end of the file. */
    public void finish() {
        if (!rows.isEmpty()) {
            rows.get(rows.size() - 1).endsFile = true;
        }
        finish("");
    }

    private void finish(String following) {
        if (rows.isEmpty()) {
            return;
        }
        boolean exact = true;
        for (Row row : rows) {
            exact &= !row.inexact;
        }
        TreeBuilder entry = this;
        while (entry.includer != null) {
            entry = entry.includer;
        }
        heapBytes = 0;
        Tree tree = new Tree(entry.name, entry.rows.get(0), rows, members, exact ? charset : null, following);
        rows = new ArrayList<>();
        members = new ArrayList<>();
        parts.clear();
        partsTaken = 0;
        name = null;
        tree.link();
        trees.read(tree);
    }

    @Override
    public void add(Path path, int line, Kind kind, Supplier<Message> message) {
        (rows.isEmpty() ? ofWholeFile : row(line).findings).add(new Finding(kind, message.get()));
    }
}
