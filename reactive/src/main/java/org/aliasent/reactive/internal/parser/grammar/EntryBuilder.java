package org.aliasent.reactive.internal.parser.grammar;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import org.aliasent.AliasException;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.packed.EntryPacker;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.parser.text.Utf8;
import org.jspecify.annotations.Nullable;

/** The entry being read: packs its parts, and keeps it within the limit. */
final class EntryBuilder {

    // getent lists into 1,024 bytes: the strings, a pointer for each member, and the line being read.
    private static final int GLIBC_ROOM = 1024 - Long.BYTES;

    private final Line line;
    private final ParserOptions options;
    private final EntryPacker packer;

    private boolean open;
    /** Whether the entry's lines so far are all printable ASCII, so that its texts need no scan. */
    private boolean plain;

    private int firstLine;
    private int members;
    private int bytes;
    private int unpacked;
    private boolean hasInclude;
    private boolean longForGlibc;
    private boolean longForSendmail;
    private long includedBytes;

    EntryBuilder(Line line, ParserOptions options, EntryPacker packer) {
        this.line = line;
        this.options = options;
        this.packer = packer;
    }

    Path file() {
        return line.file;
    }

    boolean isOpen() {
        return open;
    }

    boolean hasMembers() {
        return members > 0;
    }

    /** Starts an entry. The first text that is added is its name, and the others are its members. */
    void open() {
        open = true;
        plain = line.plain;
        firstLine = line.number;
        members = -1;
        bytes = 0;
        hasInclude = false;
        longForGlibc = false;
        longForSendmail = false;
        packer.begin(firstLine);
    }

    void add(byte[] text, int from, int to) {
        members++;
        packer.add(text, from, to, plain || ByteScan.skipPrintable(text, from, to) == to);
    }

    /** Counts the current line of the aliases file as part of this entry. */
    void countLine() {
        plain &= line.plain;
        noteLine(line.rawLength);
        count(line.rawLength);
    }

    void countBytes(int included) {
        plain = false;
        includedBytes += included;
        count(included);
    }

    private void count(int more) {
        if (more > room()) {
            throw tooLarge();
        }
        bytes += more;
    }

    int room() {
        return options.maxEntryBytes() - bytes;
    }

    long includedBytes() {
        return includedBytes;
    }

    /** Notes how much of glibc's buffer is taken by members that are read but not yet added. */
    void setUnpacked(int size) {
        unpacked = size;
    }

    /** Notes whether a line of this length still fits into glibc's buffer, after the entry so far. */
    void noteLine(int length) {
        longForGlibc |= packer.openSize() + unpacked + (long) members * Long.BYTES + length >= GLIBC_ROOM;
    }

    void markLongForSendmail() {
        longForSendmail = true;
    }

    void markInclude(@Nullable Path included) {
        hasInclude = true;
        packer.markInclude(included);
    }

    /** Marks the entry as incomplete. Returns false instead if the include is missing and that is allowed. */
    boolean markUnreadable(AliasException include) {
        boolean missing = include.getCause() instanceof NoSuchFileException && options.dialect() == STANDARD;
        if (missing && options.allowsMissingIncludes()) {
            return false;
        }
        Advice advice = missing ? new Advice("to go on without it, use", "allowMissingIncludes") : include.advice();
        packer.markIncomplete(include.reason(), advice, include.path());
        return true;
    }

    /** Warns of a name or recipient with bytes that could not be decoded, and makes the calls that need it fail. */
    void markUndecodable(String text, Line ofFile, int lineNumber) {
        ofFile.report(
                lineNumber,
                Problem.UNDECODABLE,
                () -> Message.of("{} has bytes that cannot be decoded, so calls that need it fail", text)
                        .and(Set.of(Program.GLIBC), "keeps them")
                        .andMay(ofFile == line ? Set.of(POSTFIX) : Set.of(), "drop the whole alias")
                        .advise("save the file as UTF-8, or name its charset"));
        packer.markUndecodable(ofFile.file, lineNumber, ofFile.latinBlank >= 0);
    }

    /** Call it on the entry's first line. */
    void checkName() {
        if (!line.plain && options.dialect() == STANDARD && Utf8.hasReplacement(packer.openName())) {
            markUndecodable(packer.openName(), line, line.number);
        }
    }

    void close() {
        open = false;
        noteLine(0);
        if (longForSendmail || (longForGlibc && options.dialect() == STANDARD)) {
            line.report(firstLine, Problem.LONG_ENTRY, this::describeLength);
        }
        if (members > 0) {
            packer.commit();
        } else if (hasInclude && options.dialect() == STANDARD) {
            // If it were skipped, the mail of an emptied list would go to a catch-all, or to the list that it extends.
            line.report(
                    firstLine,
                    Problem.NO_MEMBERS,
                    () -> Message.of("{} includes nobody", name())
                            .and(Set.of(POSTFIX), "discards its mail")
                            .and(Set.of(SENDMAIL), "refuses its mail")
                            .and(Set.of(Program.GLIBC, EXIM), "skip(s) the alias")
                            .perhaps("add a member, or remove it")
                            .about(name()));
            packer.commit();
        } else {
            line.report(
                    firstLine,
                    Problem.NO_MEMBERS,
                    () -> Message.of("{} has no members, so it is skipped", name())
                            .perhaps("add one, or remove it")
                            .about(name()));
            packer.abandon();
        }
    }

    private Message describeLength() {
        return Message.of(longForSendmail ? "{} takes 8 KiB or more" : "{} takes about 1 KiB or more", name())
                .and(longForSendmail ? Set.of(SENDMAIL) : Set.of(), "drops it, or its newaliases hangs")
                .andMay(Set.of(Program.GLIBC), "lose it in a listing")
                .perhaps("split it into several aliases");
    }

    AliasLimitException tooLarge() {
        return overLimit(
                "is over the limit of " + options.maxEntryBytes() + " bytes, includes counted", "maxEntryBytes");
    }

    AliasLimitException overLimit(String what, String setting) {
        String subject = open
                ? firstLine + ": alias " + Excerpt.quoted(name())
                : line.number + ": the line " + Excerpt.quoted(line.text(line.start, line.end));
        return new AliasLimitException(
                Excerpt.of(line.file) + ":" + subject + " " + what, new Advice("raise", setting), line.file, null);
    }

    /** Marks the name in the tree, if there is one. */
    void markName(int from, int to) {
        if (line.tree != null) {
            line.tree.markName(
                    packer.openName(), line.number, from - line.start, Blanks.trim(line.bytes, from, to) - line.start);
        }
    }

    String name() {
        return packer.openName();
    }
}
