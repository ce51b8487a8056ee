package org.aliasent.reactive.internal.parser.syntax;

import org.jspecify.annotations.Nullable;

/** A span of bytes on one line, and what the parser took it for. */
public final class Node {

    public enum Type {
        NAME,
        COLON,
        MEMBER,
        /** The part of a member that stands on a later line. */
        CONTINUATION,
        COMMA,
        BLANK,
        /** A backslash that continues a line. */
        BACKSLASH,
        COMMENT,
        /** A line's end. It is empty on a last line that lacks one. */
        LINE_END,
        BYTE_ORDER_MARK,
        /** A line that is no alias, or the text that a NUL hides. */
        SKIPPED
    }

    public final Row row;
    final int start;
    final int end;
    public Type type;

    /** Whether this part of a member ends inside quotes, brackets or a refusal. */
    public boolean open;

    /** The member that this node is a part of, if any. */
    public @Nullable Member member;

    /** The neighbours on the same line. At each end of the line, the neighbour is the node itself. */
    public Node previous = this;

    public Node next = this;

    /** The nearest name, colon, comma or part of a member on each side, also on another line. */
    public @Nullable Node before;

    public @Nullable Node after;

    Node(Type type, Row row, int start, int end) {
        this.type = type;
        this.row = row;
        this.start = start;
        this.end = end;
    }

    public boolean is(Type other) {
        return type == other;
    }

    /** Where the node starts in {@link Tree#source()}. */
    public int from() {
        return row.from + start;
    }

    public int to() {
        return row.from + end;
    }

    public int fromWithBlanks() {
        return previous.is(Type.BLANK) ? previous.from() : from();
    }

    /** The next node on the line that is no blank. */
    public Node nextVisible() {
        return next.is(Type.BLANK) ? next.next : next;
    }

    /** The node's bytes, with a char for each byte. */
    public String source() {
        return row.source.substring(start, end);
    }

    /** The node's text, decoded. */
    public String text() {
        return row.decode(source());
    }

    /** The member before this node; null if there is none, or a comma stands between them. */
    public @Nullable Member memberBefore() {
        return before == null ? null : before.member;
    }

    /** The member before this node, also if one comma stands between them. */
    public @Nullable Member lastMember() {
        return before != null && before.is(Type.COMMA) ? before.memberBefore() : memberBefore();
    }

    public @Nullable Member memberAfter() {
        return after == null ? null : after.member;
    }
}
