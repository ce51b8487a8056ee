package org.aliasent.reactive.internal.parser.grammar;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.util.ArrayList;
import java.util.List;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.members.DisplayNames;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.members.MemberScanner;
import org.aliasent.reactive.internal.parser.members.Nesting;
import org.aliasent.reactive.internal.parser.syntax.Member;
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
    private final MemberJoiner joiner;
    private final ByteList member = new ByteList();
    /** The lines of a member whose quote is still open, to be read again if it never closes. */
    private final ByteList held = new ByteList();

    private record HeldLine(int number, int column) {}

    /** Where each line of {@link #held} starts in the file. */
    private final List<HeldLine> heldLines = new ArrayList<>();

    /** The number of the line that is being split. {@link #origin} is the offset of its column 0. */
    private int lineNumber;

    private int origin;

    /** Whether no comma has come since the last member. */
    private boolean lacksComma;

    /** Where the line ends without its final backslash; {@link #UNKNOWN} until an irregular member needs that. */
    private int textEnd;

    /** How much of {@link #member} the scanner found well-formed. If that is all of it, it needs no checks. */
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
        this.joiner = new MemberJoiner(line, dialect, entry, includes, depth);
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
    }

    /** Takes a line that is a comment. */
    void skipComment() {
        joiner.flush();
    }

    /** Reads the current line from {@code from} on. */
    void read(int from) {
        continued = false;
        textEnd = UNKNOWN;
        lineNumber = line.number;
        origin = line.start;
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
        lacksComma = false;
        continued = false;
    }

    private void split(byte[] bytes, int from, int to) {
        int at = Blanks.skip(bytes, from, to, dialect);
        while (at < to) {
            int end = isRereading() ? at : scanner.skipMember(bytes, at);
            if (end > at && (end == to || bytes[end] == ',')) {
                mark(at, end, false);
                joiner.take(bytes, at, end, lineNumber, Member.Form.WELL_FORMED, end < to);
                lacksComma = end == to;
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
        if (!isInsideMember()) {
            memberLine = lineNumber;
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
        continued |= ending == Ending.BACKSLASH;
        mark(from, Blanks.trim(bytes, from, end), nesting.isOpen());
        member.add(bytes, from, end);
        if (nesting.isOpen()) {
            hold(bytes, from, to);
        } else if (ending == Ending.COMMENT && mayBeADisplayName(bytes, from, end, to)) {
            int last = Blanks.trim(bytes, from, to);
            int name = Blanks.trim(bytes, from, end);
            member.size = 0;
            joiner.takeBeforeComment(bytes, from, name, last, lineNumber, last - origin);
            lacksComma = true;
        } else {
            accept(ending);
        }
        return ending == Ending.COMMA ? end + 1 : to;
    }

    private boolean mayBeADisplayName(byte[] bytes, int from, int comment, int to) {
        return protect && depth == 0 && comment > from && !isInsideMember() && DisplayNames.mayBe(bytes, from, to);
    }

    private void mark(int from, int to, boolean open) {
        if (line.tree != null && to > from) {
            line.tree.markPart(lineNumber, from - origin, to - origin, open);
        }
    }

    private boolean startsRefusal(byte[] bytes, int from) {
        return AsciiCase.startsWith(FAIL, bytes, from, textEnd) || AsciiCase.startsWith(DEFER, bytes, from, textEnd);
    }

    private void continueRefusal(int from) {
        member.size = Blanks.trim(member.bytes, 0, member.size);
        member.add(' ');
        textEnd = finalBackslash(line.bytes, from, line.end);
        readRefusal(from);
    }

    private void readRefusal(int from) {
        member.add(line.bytes, from, textEnd);
        mark(from, Blanks.trim(line.bytes, from, textEnd), true);
        continued = textEnd < line.end;
    }

    private int findMemberEnd(byte[] bytes, int from, int to) {
        for (int at = nesting.skipText(bytes, from, to); at < to; at = nesting.skipText(bytes, at + 1, to)) {
            byte b = bytes[at];
            if (protect && nesting.protects(b)) {
                continue;
            }
            if (b == ',' || (b == '#' && (!protect || startsComment(bytes, from, at, to)))) {
                return at;
            }
        }
        return to;
    }

    private boolean startsComment(byte[] bytes, int from, int at, int to) {
        return Nesting.startsComment(bytes, from, at)
                && !(at > from && !isInsideMember() && DisplayNames.holds(at, bytes, from, to));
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
        heldLines.add(new HeldLine(lineNumber, from - origin));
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
        int end = dialect == STANDARD ? Blanks.trim(member.bytes, 0, member.size) : member.size;
        if (isInsideMember()) {
            held.size = 0;
            heldLines.clear();
        }
        member.size = 0;
        if (end == 0) {
            acceptNothing(ending);
        } else {
            Member.Form form = end == wellFormedLength || inRefusal
                    ? Member.Form.WELL_FORMED
                    : protect ? Member.Form.TEXT : Member.Form.UNBALANCED;
            joiner.take(member.bytes, 0, end, memberLine, form, ending != Ending.LINE);
        }
        lacksComma = ending != Ending.COMMA && (end > 0 || lacksComma);
    }

    private void acceptNothing(Ending ending) {
        joiner.flush();
        // glibc skips an empty member of an included file. When the linter reads, its rule reports the comma.
        if (ending == Ending.COMMA && depth == 0 && line.tree == null) {
            line.report(
                    memberLine,
                    Problem.EMPTY_MEMBER,
                    () -> MemberChecks.describeLoneComma()
                            .perhaps(MemberChecks.mendLoneComma(lacksComma && dialect == STANDARD))
                            .about(entry.name()));
        }
    }

    private void rereadWithoutProtection() {
        char closer = nesting.closer();
        int size = member.size;
        line.report(
                memberLine,
                Problem.UNCLOSED_QUOTE,
                () -> Message.of(
                                "no closing {} in {}, so it is split at commas",
                                closer,
                                Excerpt.start(member.bytes, 0, size - 1))
                        .perhaps("add it"));
        byte[] lines = held.toArray();
        held.size = 0;
        member.size = 0;
        nesting.reset();
        protect = false;
        if (line.tree != null) {
            line.tree.unmarkOpenParts();
        }
        int from = 0;
        for (HeldLine heldLine : heldLines) {
            lineNumber = heldLine.number();
            origin = from - heldLine.column();
            int end = ByteScan.find('\n', lines, from, lines.length);
            textEnd = UNKNOWN;
            split(lines, from, end);
            from = end + 1;
        }
        heldLines.clear();
        protect = true;
    }
}
