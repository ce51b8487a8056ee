package org.aliasent.reactive.internal.parser.grammar;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.util.Arrays;
import java.util.Set;
import org.aliasent.internal.Quoting;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.members.Nesting;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserDialect;

/** Reads the {@code name:} that starts an entry. */
final class NameReader {

    static final int NO_ENTRY = -1;

    private static final byte[] REJECTION = "error:".getBytes(US_ASCII);
    private static final byte[] LFS_POINTER = "version https://git-lfs".getBytes(US_ASCII);

    private final Line line;
    private final ParserDialect dialect;
    private final EntryBuilder entry;
    private final Nesting nesting = new Nesting();

    NameReader(Line line, ParserDialect dialect, EntryBuilder entry) {
        this.line = line;
        this.dialect = dialect;
        this.entry = entry;
    }

    /** Opens an entry and returns where its members start, or reports the line and returns {@link #NO_ENTRY}. */
    int open(int from) {
        int end = ByteScan.skipWord(line.bytes, from);
        if (end > from && end < line.end && line.bytes[end] == ':') {
            entry.open();
            entry.add(line.bytes, from, end);
            return end + 1;
        }
        return openIrregular(from);
    }

    /** Whether an indented line reads as {@code name: …} rather than as members. */
    boolean looksLikeEntry(int from, boolean memberExpected) {
        byte[] bytes = line.bytes;
        int wordEnd = ByteScan.skipWord(bytes, from);
        if (wordEnd >= line.end || bytes[wordEnd] == ',' || bytes[from] == '|' || bytes[from] == '/') {
            return false;
        }
        int colon = findColon(from, true);
        if (colon == line.end || colon == from || ByteScan.contains('[', bytes, from, colon)) {
            return false;
        }
        return isOneWord(from, Blanks.trim(bytes, from, colon))
                && !(memberExpected && ByteScan.startsWith(REJECTION, bytes, from, line.end));
    }

    /** Whether the line begins as JSON or a Git LFS pointer does. Both have colons, but no plain name before one. */
    boolean beginsAnotherFormat(int from) {
        return line.bytes[from] == '{'
                || line.bytes[from] == '['
                || ByteScan.startsWith(LFS_POINTER, line.bytes, from, line.end);
    }

    boolean isPlain(int from, int colon) {
        int end = Blanks.trim(line.bytes, from, colon);
        return !ByteScan.contains('"', line.bytes, from, end) && isOneWord(from, end);
    }

    private int openIrregular(int from) {
        int colon = findColon(from, dialect == STANDARD);
        boolean unclosed = nesting.isOpen();
        if (unclosed) {
            char closer = nesting.closer();
            line.report(
                    Problem.UNCLOSED_QUOTE,
                    () -> Message.of("no closing {} in {}", closer, line.text(from, line.end))
                            .perhaps("add it"));
            colon = findColon(from, false);
        }
        if (colon == line.end) {
            reportNoColon(from);
            return NO_ENTRY;
        }
        byte[] name =
                dialect == STANDARD ? standardName(from, colon, unclosed) : Arrays.copyOfRange(line.bytes, from, colon);
        if (name.length == 0) {
            line.report(Problem.NO_NAME, () -> Message.of("no name before ':'").perhaps("add one"));
            return NO_ENTRY;
        }
        entry.open();
        entry.add(name, 0, name.length);
        return colon + 1;
    }

    /** The colon that ends the name, or the line's end if a comment or nothing comes first. */
    private int findColon(int from, boolean protect) {
        nesting.reset();
        for (int at = from; at < line.end; at++) {
            byte b = line.bytes[at];
            if (protect && nesting.protects(b)) {
                continue;
            }
            if (b == ':') {
                return at;
            }
            if (b == '#' && (!protect || Nesting.startsComment(line.bytes, from, at))) {
                break;
            }
        }
        return line.end;
    }

    private byte[] standardName(int from, int colon, boolean unclosed) {
        byte[] bytes = line.bytes;
        int end = Blanks.trim(bytes, from, colon);

        if (unclosed) {
            return Arrays.copyOfRange(bytes, from, end);
        }
        if (!isOneWord(from, end)) {
            line.report(
                    Problem.ODD_NAME,
                    () -> Message.of("the name {} is several words", line.text(from, end))
                            .perhaps("give each name its own line"));
        }
        boolean quoted = ByteScan.contains('"', bytes, from, end);
        if (quoted) {
            line.report(
                    Problem.QUOTED_NAME,
                    () -> Message.by(Set.of(Program.GLIBC), "keeps the quotes of {}", line.text(from, end))
                            .perhaps("use a name that needs none"));
        } else if (ByteScan.contains('#', bytes, from, end) || ByteScan.contains(':', bytes, from, end)) {
            line.report(
                    Problem.PROTECTED_SEPARATOR,
                    () -> Message.by(Set.of(Program.GLIBC), "cuts {} at '#' or ':'", line.text(from, end))
                            .perhaps("use a name without them"));
        }
        return quoted
                ? Quoting.unquote(new String(bytes, from, end - from, UTF_8)).getBytes(UTF_8)
                : Arrays.copyOfRange(bytes, from, end);
    }

    private boolean isOneWord(int from, int to) {
        nesting.reset();
        for (int at = from; at < to; at++) {
            if (!nesting.protects(line.bytes[at])
                    && (line.bytes[at] == ',' || Blanks.lengthBefore(line.bytes, from, at + 1) > 0)) {
                return false;
            }
        }
        return true;
    }

    private void reportNoColon(int from) {
        line.report(Problem.NO_COLON, () -> {
            int end = from;
            while (end < line.end && !Blanks.isAscii(line.bytes[end])) {
                end++;
            }
            String word = line.text(from, end);
            // That word is the alias's name to Exim, and probably to the author.
            return Message.of("no ':' after {}, so the line is skipped", word)
                    .about(word)
                    .and(Set.of(EXIM), "takes it for an alias")
                    .perhaps("write \"name: member\", or indent it and end the line above with a comma");
        });
    }
}
