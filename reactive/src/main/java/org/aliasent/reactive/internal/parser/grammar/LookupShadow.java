package org.aliasent.reactive.internal.parser.grammar;

import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.parser.text.ByteList;

/**
 * A quirk of glibc's lookups: once they have passed an entry of another name, they skip every indented line up to the
 * next unindented entry, even one that a listing takes for an entry.
 */
final class LookupShadow {

    /** The last unindented entry's name, or the first entry's. It is empty before the first entry. */
    private final ByteList onlyName = new ByteList();

    private boolean severalNames;

    boolean hides(byte[] bytes, int from, int to, boolean indented) {
        if (!indented || onlyName.size == 0) {
            onlyName.size = 0;
            onlyName.add(bytes, from, to);
            severalNames = false;
        } else {
            severalNames |= !AsciiCase.equal(onlyName.bytes, 0, onlyName.size, bytes, from, to);
        }
        return severalNames;
    }
}
