package org.aliasent.reactive.internal.parser.grammar;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.EnumSet;
import java.util.Set;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.jspecify.annotations.Nullable;

/** Notes the comments and line breaks, among the members of an entry or an included file, that a mail server misreads. */
final class LayoutChecks {

    private static final int NONE = 0;

    private final Line line;
    private final boolean included;
    private final Set<Program> commentMisreaders = EnumSet.noneOf(Program.class);
    /** A comment is reported late, because what Exim makes of it depends on whether members follow. */
    private int commentLine = NONE;
    /** The line of the last member, if no comma has come after it. */
    private int uncommaedLine = NONE;

    /** A backslash is reported late too: Postfix minds it only if members follow. */
    private record Backslash(int line, boolean sendmailAgrees, boolean endsTheLine, String advice) {}

    private @Nullable Backslash backslash;
    private byte lastByte;
    private boolean afterLineOfBlanks;

    LayoutChecks(Line line, boolean included) {
        this.line = line;
        this.included = included;
    }

    boolean lacksComma() {
        return uncommaedLine != NONE;
    }

    void onMemberLine() {
        reportBackslash(true);
        if (included) {
            // The servers read an included file line by line.
            finish();
            return;
        }
        if (commentLine != NONE) {
            commentMisreaders.add(EXIM);
            reportComment();
        }
        if (afterLineOfBlanks) {
            afterLineOfBlanks = false;
            line.report(
                    line.number,
                    Problem.INTERRUPTED_ENTRY,
                    Set.of(EXIM),
                    () -> "Exim ends the alias at the line of blanks above, and loses this line; remove that one");
        }
    }

    void onMember(byte[] member, int from, int end, int lineNumber) {
        if (lacksComma() && lineNumber > uncommaedLine && line.wantsNotes()) {
            // Postfix takes a line break for a comma, unless both sides can be parts of one address.
            boolean postfixJoins = "@.:|!%".indexOf(lastByte) >= 0
                    || "@.:|!%[".indexOf(member[from]) >= 0
                    || ByteScan.contains('<', member, from, end);
            Set<Program> misreaders = postfixJoins ? Program.SERVERS : Problem.BARE_LINE_BREAK.misreaders();
            line.report(
                    uncommaedLine,
                    Problem.BARE_LINE_BREAK,
                    misreaders,
                    () -> Program.list(misreaders)
                            + " run this line's last member into the next; put a comma after it");
        }
        uncommaedLine = lineNumber;
        lastByte = member[end - 1];
    }

    void onBackslash(boolean sendmailAgrees, String advice) {
        backslash = new Backslash(
                line.number, sendmailAgrees, line.bytes[line.end - 1] == '\\' && line.bytes[line.end] != '\r', advice);
    }

    private void reportBackslash(boolean membersFollow) {
        Backslash found = backslash;
        if (found == null) {
            return;
        }
        backslash = null;
        Set<Program> misreaders = EnumSet.of(Program.GLIBC, EXIM);
        misreaders.addAll(membersFollow ? Set.of(POSTFIX) : Set.of());
        misreaders.addAll(
                found.endsTheLine() && (found.sendmailAgrees() || !membersFollow) ? Set.of() : Set.of(SENDMAIL));
        line.report(
                found.line(),
                Problem.BACKSLASH_CONTINUATION,
                misreaders,
                () -> Program.list(misreaders) + " misread this final backslash; "
                        + (membersFollow ? found.advice() : "remove it and the blanks before it"));
    }

    void onComma() {
        uncommaedLine = NONE;
    }

    void onLineOfBlanks() {
        afterLineOfBlanks = true;
    }

    /** Any comment but one that starts in the first column. */
    void onComment(boolean ownLine, boolean afterTrailingBlank) {
        reportComment();
        commentLine = line.number;
        commentMisreaders.add(SENDMAIL);
        if (afterTrailingBlank) {
            commentMisreaders.add(Program.GLIBC);
        }
        if (!ownLine || included) {
            commentMisreaders.add(POSTFIX);
        }
        if (lacksComma() && !(ownLine && included)) {
            commentMisreaders.add(EXIM);
        }
    }

    void finish() {
        reportBackslash(included);
        reportComment();
        uncommaedLine = NONE;
        afterLineOfBlanks = false;
    }

    private void reportComment() {
        if (commentLine == NONE) {
            return;
        }
        line.report(commentLine, Problem.INLINE_COMMENT, commentMisreaders, () -> {
            String mail = commentMisreaders.contains(POSTFIX) ? "Postfix and Sendmail take" : "Sendmail takes";
            String exim = commentMisreaders.contains(EXIM) ? ", and Exim refuses the alias or loses members" : "";
            String glibc = commentMisreaders.contains(Program.GLIBC) ? ", and glibc keeps the blank before it" : "";
            return mail + " this comment for recipients" + exim + glibc + "; move it to the start of a line "
                    + (included ? "of its own" : "above the alias");
        });
        commentLine = NONE;
        commentMisreaders.clear();
    }
}
