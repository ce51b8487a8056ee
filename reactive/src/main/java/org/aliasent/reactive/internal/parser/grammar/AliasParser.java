package org.aliasent.reactive.internal.parser.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.GLIBC;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.nio.file.Path;
import java.util.Set;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.diagnostics.Reporter;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.lines.LineReader;
import org.aliasent.reactive.internal.parser.packed.EntryPacker;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.parser.syntax.TreeBuilder;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.jspecify.annotations.Nullable;

/**
 * The one parser of aliases files, for both dialects. {@link #feed} it a chunk, then take batches while it {@link
 * #hasWork}. The result does not depend on where the chunks were cut.
 *
 * <p>This class decides which lines make up an entry; {@link NameReader} and {@link MemberReader} read them, unless
 * {@link PlainRun} can.
 */
public final class AliasParser {

    // Bounds a batch when includes make a small chunk large.
    private static final int INCLUDED_BYTES_PER_BATCH = 32 * 1024;
    // getent reads lines in pieces of this size, and forgets that the second piece is part of a comment.
    private static final int GLIBC_LINE = 1022;

    // Sendmail reads a line, and the indented ones below it, into a buffer of this size.
    private static final int SENDMAIL_LINE = 8191;

    private final ParserDialect dialect;
    private final LineReader lines;
    private final Line line;
    private final EntryPacker packer;
    private final EntryBuilder entry;
    private final PlainRun plainRun;
    private final TidyRun tidyRun = new TidyRun();
    private final NameReader names;
    private final MemberReader members;
    private final LookupShadow shadow = new LookupShadow();

    private boolean hasWork;
    private @Nullable AliasLimitException failure;
    private int entryIndent;
    private long sendmailLength;
    private boolean interrupted;
    private boolean endsInComma;
    private boolean afterContinuedComment;

    /** The last line that followed members and a lone CR, and whether a ',', ':' or '@' stood before that CR. */
    private int lineAfterCarriageReturn;

    private boolean awaitsMember;

    private boolean sawText;
    private boolean sawName;
    private boolean mayBeAnotherFormat;

    /** If {@code findings} is a {@link TreeBuilder}, syntax trees are built too. That needs the STANDARD dialect. */
    public AliasParser(Path file, ParserOptions options, IncludeResolver includes, Reporter findings) {
        dialect = options.dialect();
        lines = new LineReader(file, options, findings);
        line = lines.line;
        packer = new EntryPacker(options.packedCharset());
        entry = new EntryBuilder(line, options, packer);
        plainRun = new PlainRun(packer, options);
        names = new NameReader(line, dialect, entry);
        members = new MemberReader(line, dialect, entry, new IncludeReader(options, includes, entry), 0);
    }

    /** Takes the next chunk. Throws an {@link AliasUnavailableException} if the file turns out to be binary. */
    public void feed(Chunk chunk) {
        lines.feed(chunk);
        hasWork = true;
    }

    public boolean hasWork() {
        return hasWork;
    }

    /** Whether there has been text besides comments, but no line with a name and a colon. */
    public boolean hasTextButNoAlias() {
        return sawText && !sawName;
    }

    /** The size of all included files so far, each counted as often as it was used. */
    public long includedBytes() {
        return entry.includedBytes();
    }

    /** The next finished entries, perhaps none. An {@link AliasLimitException} comes after the entries before it. */
    public PackedEntries nextBatch() {
        if (failure != null) {
            throw failure;
        }
        try {
            hasWork = readLines();
        } catch (AliasLimitException overLimit) {
            failure = overLimit;
        }
        return packer.take();
    }

    private boolean readLines() {
        long pauseAt = entry.includedBytes() + INCLUDED_BYTES_PER_BATCH;
        while (lines.next()) {
            readLine();
            if (dialect == STANDARD && line.wantsNotes()) {
                measureForSendmail();
            }
            if (entry.includedBytes() >= pauseAt) {
                return true;
            }
        }
        if (lines.isEnded()) {
            closeEntry();
            if (line.tree != null) {
                line.tree.finish();
            }
        }
        return false;
    }

    private void measureForSendmail() {
        long before = line.end > line.start && Blanks.isSpaceOrTab(line.bytes[line.start]) ? sendmailLength : 0;
        sendmailLength = before + line.rawLength + (line.endsInCarriageReturn ? 1 : 0);
        if (before >= SENDMAIL_LINE || sendmailLength < SENDMAIL_LINE) {
            return;
        }
        if (entry.isOpen() && !interrupted) {
            entry.markLongForSendmail();
        } else {
            line.report(
                    line.number,
                    Problem.LONG_COMMENT,
                    () -> Message.of("a comment of 8 KiB")
                            .andMay(Set.of(Program.GLIBC, SENDMAIL), "read its tail as an alias")
                            .andMay(Set.of(SENDMAIL), "hang in newaliases")
                            .advise("break it into shorter lines"));
        }
    }

    private void readLine() {
        int first = Blanks.skip(line.bytes, line.start, line.end, dialect);
        if (first == line.end || line.bytes[first] == '#') {
            readFiller(first);
            return;
        }
        line.checkConflictMarker();
        if (!sawText) {
            sawText = true;
            mayBeAnotherFormat = names.beginsAnotherFormat(first);
        }
        if (afterContinuedComment) {
            noteContinuedComment();
        }
        if (entry.isOpen()
                && (first > line.start || members.isContinued() || goesOnPastCarriageReturn(first))
                && continuesEntry(first)) {
            entry.countLine();
            readMembers(first);
        } else {
            if (line.latinBlank == 0 && entry.isOpen()) {
                // In its own charset this line may be indented, and so hold more members.
                entry.markUndecodable(new String(line.bytes, first, line.end - first, UTF_8), line, line.number);
                entry.countLine();
                entry.add(line.bytes, first, line.end);
            }
            closeEntry();
            if (line.tree != null) {
                line.tree.cut(first > line.start);
            }
            if (readRun()) {
                sawName = true;
            } else {
                openEntry(first);
            }
        }
    }

    /** Takes the entries from this line on by a fast path, if there is one for them. */
    private boolean readRun() {
        if (line.overlong) {
            return false;
        }
        return line.tree != null ? tidyRun.skip(lines, line.tree) : !line.wantsNotes() && plainRun.read(lines);
    }

    /** Reads a comment or an empty line. Unless the line is indented, glibc ends the entry here. */
    private void readFiller(int first) {
        if (first == line.end) {
            if (line.overlong) {
                throw entry.tooLarge();
            }
            members.skipEmptyLine();
            if (line.number == lineAfterCarriageReturn && endsInLoneCarriageReturn()) {
                lineAfterCarriageReturn++;
            }
        } else {
            members.skipComment();
            if (line.rawLength > GLIBC_LINE && line.rawLength < SENDMAIL_LINE && dialect == STANDARD) {
                noteLongComment();
            }
        }
        afterContinuedComment = dialect == STANDARD && first < line.end && line.bytes[line.end - 1] == '\\';
        if (first > line.start) {
            entry.noteLine(interrupted ? 0 : line.rawLength);
        } else if (dialect == STANDARD) {
            interrupted = true;
        } else {
            closeEntry();
        }
    }

    private void noteContinuedComment() {
        afterContinuedComment = false;
        line.report(
                line.number - 1,
                Problem.UNSAFE_COMMENT,
                () -> Message.by(Set.of(SENDMAIL), "takes the next line for a part of this comment")
                        .perhaps("remove the final backslash"));
    }

    private void noteLongComment() {
        if (line.overlong || ByteScan.contains(':', line.bytes, line.start + GLIBC_LINE, line.end)) {
            line.report(
                    Problem.LONG_COMMENT,
                    () -> Message.of("a comment of 1 KiB")
                            .andMay(Set.of(Program.GLIBC), "list its tail as an alias")
                            .advise("break it into shorter lines"));
        }
    }

    /**
     * Whether a lone CR stands inside the members, where a script that joins the lines of a CRLF list leaves it. The mail
     * servers take it for a blank.
     */
    private boolean goesOnPastCarriageReturn(int first) {
        return line.number == lineAfterCarriageReturn
                && (members.isInsideMember() || awaitsMember || ",@.<(".indexOf(line.bytes[first]) >= 0)
                && !names.looksLikeEntry(first, true);
    }

    private boolean continuesEntry(int first) {
        if (dialect == GLIBC) {
            return true;
        }
        boolean insideQuote = members.isInsideMember() && !interrupted;
        boolean memberExpected = !interrupted || endsInComma || !entry.hasMembers();
        if (!insideQuote && names.looksLikeEntry(first, memberExpected)) {
            if (first == line.start) {
                line.report(
                        Problem.STRAY_BACKSLASH,
                        () -> Message.of("the line before ends in a backslash, but this one starts an alias")
                                .andMay(Set.of(SENDMAIL), "join the two")
                                .perhaps("remove the backslash"));
                return false;
            }
            if (interrupted || first - line.start <= entryIndent) {
                return false;
            }
            line.report(
                    Problem.INDENTED_ENTRY,
                    () -> Message.of(
                                    "{} is indented, so it is read as members of the alias above",
                                    line.text(first, line.end))
                            .perhaps("remove the indent, if it is an alias")
                            .about(entry.name()));
        }
        interrupted = false;
        return true;
    }

    private void openEntry(int first) {
        int afterColon = names.open(first);
        if (afterColon == NameReader.NO_ENTRY) {
            if (line.overlong) {
                throw entry.tooLarge();
            }
            if (line.tree != null) {
                line.tree.markSkipped(line.number, first - line.start, line.end - line.start);
            }
            return;
        }
        sawName = sawName || !mayBeAnotherFormat || names.isPlain(first, afterColon - 1);
        entry.markName(first, afterColon - 1);
        entry.checkName();
        interrupted = false;
        entryIndent = first - line.start;
        if (entryIndent > 0) {
            line.report(
                    Problem.INDENTED_ENTRY,
                    () -> Message.of("this alias is indented")
                            .and(Program.SERVERS, "miss(es) it")
                            .andMay(Set.of(Program.GLIBC), "miss it")
                            .perhaps("remove the indent")
                            .about(entry.name()));
        }
        if (dialect == GLIBC && shadow.hides(line.bytes, first, afterColon - 1, entryIndent > 0)) {
            packer.hide();
        }
        entry.countLine();
        readMembers(afterColon);
    }

    private void readMembers(int from) {
        members.read(from);
        endsInComma = line.bytes[line.end - 1] == ',';
        if (endsInLoneCarriageReturn()) {
            int last = Blanks.trim(line.bytes, line.start, line.end) - 1;
            lineAfterCarriageReturn = line.number + 1;
            awaitsMember = ",:@".indexOf(line.bytes[last]) >= 0;
        }
    }

    private boolean endsInLoneCarriageReturn() {
        return line.endsInCarriageReturn && line.bytes[line.end + 1] != '\n';
    }

    private void closeEntry() {
        if (entry.isOpen()) {
            members.finish();
            entry.close();
        }
    }
}
