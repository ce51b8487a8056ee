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
        /** The one that continues a line. */
        BACKSLASH,
        COMMENT,
        /** Empty at the end of a file that lacks one. */
        LINE_END,
        BYTE_ORDER_MARK,
        /** A line that is no alias, or what a NUL hides. */
        SKIPPED
    }

    public final Row row;
    final int start;
    final int end;
    public Type type;

    /** Whether this part of a member ends inside quotes, brackets or a refusal. */
    public boolean open;

    /** The member that this is a part of. */
    public @Nullable Member member;

    /** The neighbours on its line. The first and the last are their own. */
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

    /** Where it starts in {@link Tree#source()}. */
    public int from() {
        return row.from + start;
    }

    public int to() {
        return row.from + end;
    }

    public int fromWithBlanks() {
        return previous.is(Type.BLANK) ? previous.from() : from();
    }

    /** The next on its line that is no blank. */
    public Node nextVisible() {
        return next.is(Type.BLANK) ? next.next : next;
    }

    /** Its bytes, with a char for each. */
    public String source() {
        return row.source.substring(start, end);
    }

    /** Its characters, as they were written. */
    public String text() {
        return row.decode(source());
    }

    /** The member before it, unless a comma stands between them. */
    public @Nullable Member memberBefore() {
        return before == null ? null : before.member;
    }

    /** The member before it, also if one comma stands between them. */
    public @Nullable Member lastMember() {
        return before != null && before.is(Type.COMMA) ? before.memberBefore() : memberBefore();
    }

    public @Nullable Member memberAfter() {
        return after == null ? null : after.member;
    }
}
