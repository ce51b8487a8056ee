package org.aliasent.reactive.internal.parser.members;

import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;

/** Follows {@code "…"}, {@code (…)} and {@code <…>} through a text, as in a mail header. */
public final class Nesting {

    private boolean quoted;
    private boolean angled;
    private boolean escaped;
    private int parentheses;

    /** Takes the next byte. Returns true if it is a quote or bracket, or inside one, and so is no separator. */
    public boolean protects(byte b) {
        if (escaped) {
            escaped = false;
        } else if (b == '\\' && (quoted || parentheses > 0)) {
            escaped = true;
        } else if (quoted) {
            quoted = b != '"';
        } else if (b == '(') {
            parentheses++;
        } else if (parentheses > 0) {
            parentheses -= b == ')' ? 1 : 0;
        } else if (b == '"') {
            quoted = true;
        } else if (angled) {
            angled = b != '>';
        } else {
            angled = b == '<';
            return angled;
        }
        return true;
    }

    /** Where the next byte is that could change the state. Those before it need not be shown to {@link #protects}. */
    public int skipText(byte[] bytes, int from, int to) {
        return escaped ? from : ByteScan.skipToDelimiter(bytes, from, to);
    }

    public boolean isOpen() {
        return quoted || angled || parentheses > 0;
    }

    public boolean isInComment() {
        return parentheses > 0;
    }

    /** The delimiter that is missing while {@link #isOpen()}. */
    public char closer() {
        return quoted ? '"' : parentheses > 0 ? ')' : '>';
    }

    public void reset() {
        quoted = false;
        angled = false;
        escaped = false;
        parentheses = 0;
    }

    /** Whether the {@code #} at {@code at} starts a comment in the STANDARD dialect. */
    public static boolean startsComment(byte[] bytes, int from, int at) {
        return at == from || bytes[at - 1] == ':' || bytes[at - 1] == ',' || Blanks.lengthBefore(bytes, from, at) > 0;
    }
}
