package org.aliasent.reactive.internal.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.aliasent.reactive.internal.text.ByteScan;

/**
 * The pieces of text since the last comma, one from each line. Mostly each is a member. But the mail servers join
 * lines, so pieces that make one recipient together, as {@code Ann Lee} and {@code <ann@example.org>} do, are one.
 */
final class WrappedMember {

    /** No server takes a longer member, so there is nothing to wait for. */
    private static final int LONGEST = 256;

    /** @param plain whether it is one word in which there is nothing to check */
    @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
    record Piece(byte[] text, int line, boolean plain) {}

    private final List<Piece> pieces = new ArrayList<>();
    private int size;

    /** Whether other lines can make this text into one recipient. A command, a file or an {@code :item:} stands alone. */
    static boolean mayBePart(byte[] text, int from, int to) {
        int first = text[from] == '"' && to - from > 1 ? from + 1 : from;
        boolean isItem =
                text[from] != '<' && ByteScan.contains(':', text, from, Math.min(to, from + "error:".length()));
        return to - from <= LONGEST && text[first] != '|' && text[first] != '/' && !isItem;
    }

    void add(Piece piece) {
        pieces.add(piece);
        size += piece.text().length + 1;
    }

    boolean isEmpty() {
        return pieces.isEmpty();
    }

    boolean isFull() {
        return size > LONGEST;
    }

    /** What the pieces will take of glibc's buffer, pointers counted. */
    int glibcBytes() {
        return size + pieces.size() * Long.BYTES;
    }

    List<Piece> take() {
        List<Piece> taken = List.copyOf(pieces);
        pieces.clear();
        size = 0;
        return taken;
    }

    static byte[] join(List<Piece> pieces) {
        return String.join(
                        " ",
                        pieces.stream()
                                .map(piece -> new String(piece.text(), UTF_8))
                                .toList())
                .getBytes(UTF_8);
    }

    /** In {@code ann} above {@code Bob <bob@example.org>}, ann was hardly meant as a part of Bob's name. */
    static boolean swallowsRecipient(List<Piece> pieces) {
        return pieces.stream()
                        .skip(1)
                        .map(Piece::text)
                        .anyMatch(text -> "<(@".indexOf(text[0]) < 0 && ByteScan.contains('<', text, 0, text.length))
                || (pieces.size() > 2 && pieces.get(pieces.size() - 1).text()[0] == '<');
    }
}
