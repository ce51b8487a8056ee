package org.aliasent.reactive.internal.parser.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.parser.text.ByteList;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Makes members of the pieces that {@link MemberReader} cuts at commas and line ends, and adds them to the entry.
 *
 * <p>Mostly each piece is a member. But the mail servers join an alias's lines, so pieces that make one recipient
 * together, as {@code Ann Lee} and {@code <ann@example.org>} do, are one. A piece at a line's end therefore waits.
 */
final class MemberJoiner {

    /** No mail server takes a longer member, so longer pieces are never joined. */
    private static final int LONGEST = 256;

    private static final byte[] INCLUDE = ":include:".getBytes(UTF_8);

    /** A piece that waits. {@code parts} is the tree's {@code partCount()} after this piece was marked. */
    private record Piece(int from, int to, int line, Member.Form form, int parts) {}

    private final Line line;
    private final ParserDialect dialect;
    private final EntryBuilder entry;
    private final IncludeReader includes;
    private final int depth;
    /** What follows the last waiting piece on its line, from the blank before a '#' up to that column. */
    private record Comment(String text, int endColumn) {}

    private @Nullable Comment comment;

    private final List<Piece> waiting = new ArrayList<>();
    /** The waiting pieces, with a blank after each. */
    private final ByteList joined = new ByteList();

    MemberJoiner(Line line, ParserDialect dialect, EntryBuilder entry, IncludeReader includes, int depth) {
        this.line = line;
        this.dialect = dialect;
        this.entry = entry;
        this.includes = includes;
        this.depth = depth;
    }

    /** Takes a piece. {@code closed} says that a comma or comment follows, so the next line cannot continue it. */
    void take(byte[] text, int from, int to, int lineNumber, Member.Form form, boolean closed) {
        int parts = line.tree == null ? 0 : line.tree.partCount();
        if (comment != null) {
            settleComment(comment, text[from] == '<' && mayBePart(text, from, to));
        }
        if (awaitsPath() && text[text[from] == '"' && to - from > 1 ? from + 1 : from] == '/') {
            addInclude(text, from, to, parts);
            return;
        }
        if (awaitsPath() || isBareInclude(text, from, to)) {
            flush();
        }
        if ((closed && waiting.isEmpty()) || form == Member.Form.UNBALANCED || !mayBePart(text, from, to)) {
            flush();
            add(text, from, to, lineNumber, form, parts);
            return;
        }
        waiting.add(new Piece(joined.size, joined.size + to - from, lineNumber, form, parts));
        joined.add(text, from, to);
        joined.add(' ');
        entry.setUnpacked(joined.size + waiting.size() * Long.BYTES);
        if (closed || joined.size > LONGEST) {
            flush();
        }
    }

    /** Takes a piece with a comment up to {@code end}. Above an {@code <address>}, both are its display name. */
    void takeBeforeComment(byte[] text, int from, int to, int end, int lineNumber, int endColumn) {
        take(text, from, to, lineNumber, Member.Form.TEXT, false);
        comment = waiting.isEmpty() ? null : new Comment(new String(text, to, end - to, UTF_8), endColumn);
    }

    private void settleComment(Comment last, boolean isDisplayName) {
        if (!isDisplayName) {
            flush();
            return;
        }
        comment = null;
        Piece name = waiting.remove(waiting.size() - 1);
        byte[] rest = (last.text() + " ").getBytes(UTF_8);
        joined.size = name.to();
        joined.add(rest, 0, rest.length);
        waiting.add(new Piece(name.from(), joined.size - 1, name.line(), name.form(), name.parts()));
        if (line.tree != null) {
            line.tree.extendPart(name.parts(), last.endColumn());
        }
    }

    private void addInclude(byte[] path, int from, int to, int parts) {
        int first = waiting.remove(0).line();
        joined.add(path, from, to);
        entry.setUnpacked(0);
        add(joined.bytes, 0, joined.size, first, Member.Form.TEXT, parts);
        joined.size = 0;
    }

    /** Whether a bare {@code :include:} is waiting. The mail servers take its path from the next line. */
    private boolean awaitsPath() {
        return waiting.size() == 1 && isBareInclude(joined.bytes, 0, joined.size - 1);
    }

    private static boolean isBareInclude(byte[] text, int from, int to) {
        return to - from == INCLUDE.length && AsciiCase.startsWith(INCLUDE, text, from, to);
    }

    /** Adds the pieces that are waiting. */
    void flush() {
        comment = null;
        if (waiting.isEmpty()) {
            return;
        }
        entry.setUnpacked(0);
        if (waiting.size() == 1 || !addJoined()) {
            for (Piece piece : waiting) {
                add(joined.bytes, piece.from(), piece.to(), piece.line(), piece.form(), piece.parts());
            }
        }
        waiting.clear();
        joined.size = 0;
    }

    /** Whether the piece may join others. Commands, files, {@code :items:} and included lines never do. */
    private boolean mayBePart(byte[] text, int from, int to) {
        int first = text[from] == '"' && to - from > 1 ? from + 1 : from;
        return dialect == STANDARD
                && depth == 0
                && to - from <= LONGEST
                && text[first] != '|'
                && text[first] != '/'
                && (text[from] == '<'
                        || isBareInclude(text, from, to)
                        || !ByteScan.contains(':', text, from, Math.min(to, from + "error:".length())));
    }

    private boolean addJoined() {
        int end = joined.size - 1;
        if (isPlainlySeveral(end) || !MemberChecks.isOneRecipient(joined.bytes, end)) {
            return false;
        }
        int first = waiting.get(0).line();
        boolean runTogether = swallowsRecipient();
        if (runTogether) {
            line.report(
                    first,
                    Problem.MISSING_COMMA,
                    () -> Message.of("{} is one member, also for a mail server", Excerpt.start(joined.bytes, 0, end))
                            .and(Set.of(Program.GLIBC), "splits it at the line end")
                            .perhaps("a comma is missing at the line end"));
        }
        add(
                joined.bytes,
                0,
                end,
                first,
                runTogether ? Member.Form.RUN_TOGETHER : Member.Form.TEXT,
                waiting.get(waiting.size() - 1).parts());
        return true;
    }

    /** A quick test for separate members: two words meet at the first line break, with no brackets or quotes. */
    private boolean isPlainlySeveral(int end) {
        int lineBreak = waiting.get(0).to();
        return Character.isLetterOrDigit(joined.bytes[lineBreak - 1])
                && Character.isLetterOrDigit(joined.bytes[lineBreak + 1])
                && ByteScan.skipToDelimiter(joined.bytes, 0, end) == end;
    }

    /** Whether a recipient seems to have become part of a display name, as {@code ann} above {@code Bob <bob@x>}. */
    private boolean swallowsRecipient() {
        for (int at = 1; at < waiting.size(); at++) {
            Piece piece = waiting.get(at);
            byte first = joined.bytes[piece.from()];
            if (ByteScan.contains('<', joined.bytes, piece.from(), piece.to())
                    && first != '('
                    && (at > 1 || first != '<')) {
                String address = Members.classify(textOf(piece)).value();
                return waiting.subList(0, at).stream().anyMatch(above -> isAnotherRecipient(textOf(above), address));
            }
        }
        return false;
    }

    /** A name has capitals, as {@code Ann} above {@code Lee <lee@x>} has, or is found again in its address. */
    private static boolean isAnotherRecipient(String text, String address) {
        return text.equals(text.toLowerCase(Locale.ROOT))
                && !AsciiCase.fold(address).contains(text);
    }

    private String textOf(Piece piece) {
        return new String(joined.bytes, piece.from(), piece.to() - piece.from(), UTF_8);
    }

    private void add(byte[] text, int from, int to, int lineNumber, Member.Form form, int parts) {
        boolean wellFormed = form == Member.Form.WELL_FORMED;
        if (line.tree != null) {
            line.tree.addMember(new String(text, from, to - from, UTF_8), form, parts);
        }
        if (dialect == STANDARD && !wellFormed) {
            check(new String(text, from, to - from, UTF_8), lineNumber, form);
        }
        if (wellFormed || !includes.tryInclude(Arrays.copyOfRange(text, from, to), line, lineNumber, depth)) {
            entry.add(text, from, to);
        }
    }

    private void check(String member, int lineNumber, Member.Form form) {
        checkDecoding(member, lineNumber);
        if (line.tree == null) {
            logMistake(member, lineNumber, form);
        }
    }

    /** A display name, a comment and the text of a refusal do not decide where mail goes. */
    private void checkDecoding(String member, int lineNumber) {
        if (!Utf8.hasReplacement(member)) {
            return;
        }
        Destination destination = Members.classify(member);
        if (Utf8.hasReplacement(destination.value()) && !(destination instanceof Destination.Reject)) {
            entry.markUndecodable(member, line, lineNumber);
        }
    }

    private void logMistake(String member, int lineNumber, Member.Form form) {
        Finding mistake = MemberChecks.mistake(member, Members.classify(member));
        if (mistake != null && (mistake.kind() != Problem.MISSING_COMMA || form != Member.Form.UNBALANCED)) {
            line.report(lineNumber, mistake.kind(), mistake::message);
        }
    }
}
