package org.aliasent.reactive.internal.parser.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.jspecify.annotations.Nullable;

/** One line of a tree, with its line end. */
public final class Row {

    public final Path file;

    /** How many includes deep the line is: 0 in an aliases file. */
    public final int includeDepth;

    public final int number;

    /** The line's bytes, with a char for each byte. */
    public final String source;

    /** True only if the line has nothing but tabs and printable ASCII. */
    public final boolean plain;

    /** The nodes, which cover every byte of the line. The last is a line end. */
    public List<Node> nodes = new ArrayList<>(4);

    /** What the parser reported on this line. */
    public final List<Finding> findings = new ArrayList<>(0);

    public @Nullable Row previous;
    public @Nullable Row next;

    /** Whether an unindented comment or an empty line stands between the last line of members and this one. */
    public boolean interrupted;

    /** Whether the last line of members ended in a backslash, with only comments since. */
    public boolean continued;

    public boolean endsFile;
    boolean inexact;
    int from;

    /** Where the text starts after any byte-order marks, and where it ends before the line end. */
    private final int textStart;

    private final int textEnd;
    /** From each of the parser's columns on, how far they are ahead of the line's bytes. */
    private @Nullable NavigableMap<Integer, Integer> shifts;

    Row(TreeBuilder builder, int number, String source, int textStart, int textEnd, boolean plain) {
        this.file = builder.file;
        this.includeDepth = builder.includeDepth;
        this.number = number;
        this.source = source;
        this.textStart = textStart;
        this.textEnd = textEnd;
        this.plain = plain;
    }

    public boolean has(Kind kind) {
        return findings.stream().anyMatch(found -> found.kind().equals(kind));
    }

    /** The first node that is no blank and no byte-order mark. It may be the line end. */
    public Node first() {
        Node first = nodes.get(0);
        while (first.is(Node.Type.BYTE_ORDER_MARK) || first.is(Node.Type.BLANK)) {
            first = first.next;
        }
        return first;
    }

    public Node end() {
        return nodes.get(nodes.size() - 1);
    }

    /** Whether the line is a comment, or has nothing but blanks. */
    public boolean isFiller() {
        Node first = first();
        return first.is(Node.Type.COMMENT) || first.is(Node.Type.LINE_END) || source.charAt(first.start) == 0;
    }

    /** For a line of members, the comments and empty lines just above it, nearest first. */
    public List<Row> fillerAbove() {
        return previous == null || !previous.isFiller() || isFiller()
                ? List.of()
                : Stream.iterate(previous, row -> row != null && row.isFiller(), row -> row.previous)
                        .toList();
    }

    public boolean isIndented() {
        return first().start > textStart;
    }

    /** The line's text, without byte-order marks and the line end. */
    public String text() {
        return decode(source.substring(textStart, textEnd));
    }

    String decode(String bytes) {
        return plain ? bytes : new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }

    /** Encodes a text in UTF-8, with a char for each byte. */
    public static String encode(String text) {
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    /**
     * Turns a parser's column into an offset in {@link #source}. The parser sees three bytes for each invalid sequence.
     */
    int offsetOf(int column) {
        if (plain) {
            return textStart + column;
        }
        shifts = shifts != null ? shifts : findShifts();
        return textStart + column - shifts.floorEntry(column).getValue();
    }

    private NavigableMap<Integer, Integer> findShifts() {
        NavigableMap<Integer, Integer> found = new TreeMap<>(Map.of(0, 0));
        ByteBuffer bytes = ByteBuffer.wrap(source.substring(textStart, textEnd).getBytes(ISO_8859_1));
        CharBuffer chars = CharBuffer.allocate(bytes.remaining());
        CharsetDecoder decoder = UTF_8.newDecoder();
        int shift = 0;
        CoderResult invalid = decoder.decode(bytes, chars, true);
        while (invalid.isError()) {
            bytes.position(bytes.position() + invalid.length());
            shift += 3 - invalid.length();
            found.put(bytes.position() + shift, shift);
            invalid = decoder.decode(bytes, chars, true);
        }
        return found;
    }

    /** Adds nodes for the gaps between those that the parser marked. Only separators can stand there. */
    void complete() {
        List<Node> marked = nodes;
        nodes = new ArrayList<>(3 * marked.size() + 2);
        if (textStart > 0) {
            append(new Node(Node.Type.BYTE_ORDER_MARK, this, 0, textStart));
        }
        int at = textStart;
        for (Node node : marked) {
            addSeparators(at, node.start);
            append(node);
            at = node.end;
        }
        addSeparators(at, textEnd);
        append(new Node(Node.Type.LINE_END, this, textEnd, source.length()));
    }

    private void addSeparators(int start, int limit) {
        for (int at = start; at < limit; at = end().end) {
            Node.Type type = separatorAt(at);
            int to = type == Node.Type.COMMENT || type == Node.Type.SKIPPED ? limit : at + 1;
            while (type == Node.Type.BLANK && to < limit && separatorAt(to) == Node.Type.BLANK) {
                to++;
            }
            append(new Node(type, this, at, to));
        }
    }

    private Node.Type separatorAt(int at) {
        return switch (source.charAt(at)) {
            case ':' -> Node.Type.COLON;
            case ',' -> Node.Type.COMMA;
            case '\\' -> Node.Type.BACKSLASH;
            case '#' -> Node.Type.COMMENT;
            case '\0' -> Node.Type.SKIPPED;
            default -> Node.Type.BLANK;
        };
    }

    private void append(Node node) {
        if (!nodes.isEmpty()) {
            node.previous = end();
            end().next = node;
        }
        nodes.add(node);
    }
}
