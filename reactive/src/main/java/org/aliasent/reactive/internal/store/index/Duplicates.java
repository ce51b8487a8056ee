package org.aliasent.reactive.internal.store.index;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.store.files.Page;

/** Reports names that are given twice. */
public final class Duplicates {

    private Duplicates() {}

    /** For a few pages, of which no index is wanted. */
    public static void report(List<Page> pages, Findings findings) {
        Map<String, Place> firsts = new HashMap<>();
        for (Page page : pages) {
            PackedEntries entries = page.entries();
            for (int entry = entries.first(); entry < entries.limit(); entry = entries.next(entry)) {
                Place place = new Place(page, entry);
                Place first = entries.isHidden(entry) ? null : firsts.putIfAbsent(AsciiCase.fold(place.name()), place);
                if (first != null) {
                    report(place, first, findings);
                }
            }
        }
    }

    static void report(Place again, Place first, Findings findings) {
        findings.add(
                again.file(),
                again.line(),
                Problem.DUPLICATE,
                () -> describe(again.name(), again.file(), again.line(), first));
    }

    /** The message for an alias at that file and line, whose name {@code first} has already. */
    public static String describe(String name, Path file, int line, Place first) {
        boolean sameFile = first.file().equals(file);
        return Excerpt.quoted(name) + " on line " + line + " has the same name as "
                + (sameFile ? "line " : Excerpt.of(first.file()) + ":")
                + first.line()
                + (sameFile
                        ? ", and lookups, Postfix and Exim take the first while Sendmail takes the last"
                        : ", and lookups and the mail servers take the first")
                + "; merge them, which changes who gets mail, or remove one";
    }
}
