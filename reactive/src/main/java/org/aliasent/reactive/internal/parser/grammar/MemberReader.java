package org.aliasent.reactive.internal.parser.grammar;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.util.Set;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.members.MemberScanner;
import org.aliasent.reactive.internal.parser.members.Nesting;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteList;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserDialect;

/** Splits the lines of one entry, or of one included file, into members. */
final class MemberReader {

    private static final int UNKNOWN = -1;

    private static final byte[] FAIL = ":fail:".getBytes(US_ASCII);
    private static final byte[] DEFER = ":defer:".getBytes(US_ASCII);

    private enum Ending {
        COMMA,
        COMMENT,
        BACKSLASH,
        LINE
    }

    private final Line line;
    private final ParserDialect dialect;
    private final EntryBuilder entry;
    private final int depth;

    private final Nesting nesting = new Nesting();
    private final MemberScanner scanner;
    private final LayoutChecks layout;
    private final MemberJoiner joiner;
    private final ByteList member = new ByteList();
    /** The lines of a member whose quote is still open, to be read again if it never closes. */
    private final ByteList held = new ByteList();

    /** Where the line ends without a final backslash. Plain lines never need to know. */
    private int textEnd;

    /** How much of {@link #member} the scanner passed over. Blanks or a comment may be all that follows. */
    private int wellFormedLength;

    private int memberLine;
    private boolean protect;
    private boolean continued;
    /** Whether {@link #member} is a {@code :fail:} or {@code :defer:}, whose text runs to the end of the entry. */
    private boolean inRefusal;

    MemberReader(Line line, ParserDialect dialect, EntryBuilder entry, IncludeReader includes, int depth) {
        this.line = line;
        this.dialect = dialect;
        this.entry = entry;
        this.depth = depth;
        this.protect = dialect == STANDARD;
        this.scanner = new MemberScanner(dialect);
        this.layout = new LayoutChecks(line, depth > 0);
        this.joiner = new MemberJoiner(line, dialect, entry, includes, layout, depth);
    }

    /** Whether the last line ended in a backslash. */
    boolean isContinued() {
        return continued;
    }

    boolean isInsideMember() {
        return held.size > 0;
    }

    private boolean isRereading() {
        return !protect && dialect == STANDARD;
    }

    /** Takes a line that has only blanks, or nothing. */
    void skipEmptyLine() {
        continued = false;
        joiner.flush();
        if (dialect == STANDARD && entry.isOpen() && line.end > line.start) {
            layout.onLineOfBlanks();
        }
    }

    /** Takes a line that is a comment. Sendmail reads it as members if it continues the line before. */
    void skipComment(boolean indented) {
        joiner.flush();
        if (dialect == STANDARD && (indented || continued)) {
            layout.onComment(true, false);
        }
    }

    /** Reads the current line from {@code from} on. */
    void read(int from) {
        continued = false;
        textEnd = UNKNOWN;
        layout.onMemberLine();
        if (inRefusal) {
            continueRefusal(from);
            return;
        }
        int at = isInsideMember() ? readIrregular(line.bytes, from, line.end) : from;
        split(line.bytes, at, line.end);
    }

    /** Ends the entry. */
    void finish() {
        if (isInsideMember()) {
            rereadWithoutProtection();
        }
        if (inRefusal) {
            accept(Ending.LINE);
            inRefusal = false;
        }
        joiner.flush();
        layout.finish();
        continued = false;
    }

    private void split(byte[] bytes, int from, int to) {
        int at = Blanks.skip(bytes, from, to, dialect);
        while (at < to) {
            int end = isRereading() ? at : scanner.skipMember(bytes, at);
            if (end > at && (end == to || bytes[end] == ',')) {
                joiner.take(bytes, at, end, line.number, MemberJoiner.Kind.WELL_FORMED, end < to);
                if (end < to) {
                    layout.onComma();
                }
                at = end + 1;
            } else {
                wellFormedLength = end - at;
                at = readIrregular(bytes, at, to);
            }
            at = Blanks.skip(bytes, at, to, dialect);
        }
    }

    /** Reads one member, or as much of it as this line has, and returns where the next may start. */
    private int readIrregular(byte[] bytes, int from, int to) {
        if (!isInsideMember() && !isRereading()) {
            memberLine = line.number;
        }
        if (textEnd == UNKNOWN) {
            textEnd = dialect == STANDARD ? finalBackslash(bytes, from, to) : to;
        }
        if (protect && !isInsideMember() && startsRefusal(bytes, from)) {
            inRefusal = true;
            readRefusal(from);
            return to;
        }
        int end = findMemberEnd(bytes, from, textEnd);
        Ending ending = end < textEnd
                ? (bytes[end] == ',' ? Ending.COMMA : Ending.COMMENT)
                : (textEnd < to ? Ending.BACKSLASH : Ending.LINE);
        if (ending == Ending.BACKSLASH) {
            boolean alone = end == from && !isInsideMember();
            noteBackslash(
                    depth == 0 && alone && textEnd == to - 1,
                    nesting.isOpen()
                            ? "put the member on one line"
                            : alone
                                    ? "remove it, and indent the next line"
                                    : "remove it and the blanks before it, end the line with a comma, and indent the next");
        }
        member.add(bytes, from, end);
        if (nesting.isOpen()) {
            hold(bytes, from, to);
        } else {
            accept(ending);
        }
        return ending == Ending.COMMA ? end + 1 : to;
    }

    private void noteBackslash(boolean sendmailAgrees, String advice) {
        continued = true;
        layout.onBackslash(sendmailAgrees, advice);
    }

    private boolean startsRefusal(byte[] bytes, int from) {
        return AsciiCase.startsWith(FAIL, bytes, from, textEnd) || AsciiCase.startsWith(DEFER, bytes, from, textEnd);
    }

    private void continueRefusal(int from) {
        line.report(
                memberLine,
                Problem.MULTILINE_MEMBER,
                () -> "glibc splits the text of a refusal at the line end; put it on one line");
        member.size = Blanks.trim(member.bytes, 0, member.size);
        member.add(' ');
        textEnd = finalBackslash(line.bytes, from, line.end);
        readRefusal(from);
    }

    private void readRefusal(int from) {
        member.add(line.bytes, from, textEnd);
        if (textEnd < line.end) {
            noteBackslash(false, "put the member on one line");
        }
    }

    private int findMemberEnd(byte[] bytes, int from, int to) {
        for (int at = nesting.skipText(bytes, from, to); at < to; at = nesting.skipText(bytes, at + 1, to)) {
            byte b = bytes[at];
            if (protect && nesting.protects(b)) {
                continue;
            }
            if (b == ',' || (b == '#' && (!protect || Nesting.startsComment(bytes, from, at)))) {
                return at;
            }
        }
        return to;
    }

    /** Where the backslash that continues this line is, or {@code to}. A doubled one is text. */
    private static int finalBackslash(byte[] bytes, int from, int to) {
        int end = Blanks.trim(bytes, from, to);
        int first = end;
        while (first > from && bytes[first - 1] == '\\') {
            first--;
        }
        return (end - first) % 2 == 1 ? end - 1 : to;
    }

    private void hold(byte[] bytes, int from, int to) {
        held.add(bytes, from, to);
        held.add('\n');
        int trimmed = Blanks.trim(member.bytes, 0, member.size);
        // A line break is one blank, unless a backslash joins the halves of a word.
        if (!continued || trimmed < member.size) {
            member.size = trimmed;
            member.add(' ');
        }
    }

    private void accept(Ending ending) {
        int written = member.size;
        int end = dialect == STANDARD ? Blanks.trim(member.bytes, 0, written) : written;
        if (isInsideMember()) {
            line.report(
                    memberLine,
                    Problem.MULTILINE_MEMBER,
                    depth == 0 ? Set.of(Program.GLIBC, POSTFIX, SENDMAIL) : Program.ALL,
                    () -> "glibc splits " + shown(end)
                            + " at the line end, and Postfix and Sendmail keep the indent; put it on one line");
        }
        held.size = 0;
        member.size = 0;
        if (end == 0) {
            acceptNothing(ending);
        } else {
            if (end < written && ending != Ending.BACKSLASH && ending != Ending.COMMENT) {
                noteTrailingBlank(end);
            }
            MemberJoiner.Kind kind = end == wellFormedLength || inRefusal
                    ? MemberJoiner.Kind.WELL_FORMED
                    : protect ? MemberJoiner.Kind.TEXT : MemberJoiner.Kind.UNBALANCED;
            joiner.take(member.bytes, 0, end, memberLine, kind, ending != Ending.LINE);
        }
        if (ending == Ending.COMMA) {
            layout.onComma();
        } else if (ending == Ending.COMMENT && dialect == STANDARD) {
            layout.onComment(false, end > 0 && end < written);
        }
    }

    private void acceptNothing(Ending ending) {
        joiner.flush();
        // In an included file glibc skips an empty member too.
        if (ending == Ending.COMMA && depth == 0) {
            line.report(
                    memberLine,
                    Problem.EMPTY_MEMBER,
                    () -> "nothing before a comma, on which glibc loops for ever; "
                            + (layout.lacksComma() ? "move it to the end of the line above" : "remove the comma"));
        }
    }

    private void noteTrailingBlank(int end) {
        line.report(
                memberLine, Problem.TRAILING_BLANK, () -> "glibc keeps the blank after " + shown(end) + "; remove it");
    }

    private void rereadWithoutProtection() {
        char closer = nesting.closer();
        int size = member.size;
        line.report(
                memberLine,
                Problem.UNCLOSED_QUOTE,
                () -> "no closing " + closer + " in " + shown(size - 1) + ", so it is split at commas; add it");
        byte[] lines = held.toArray();
        held.size = 0;
        member.size = 0;
        nesting.reset();
        protect = false;
        int from = 0;
        while (from < lines.length) {
            int end = ByteScan.find('\n', lines, from, lines.length);
            textEnd = UNKNOWN;
            split(lines, from, end);
            from = end + 1;
        }
        protect = true;
    }

    private String shown(int end) {
        return Excerpt.quoted(member.bytes, 0, end);
    }
}
