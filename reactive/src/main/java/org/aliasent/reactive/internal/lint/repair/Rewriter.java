package org.aliasent.reactive.internal.lint.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.members.Nesting;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.threads.Task;
import org.jspecify.annotations.Nullable;

/**
 * Writes a block anew. It has no grammar of its own: it finds the members that the parser read in the text, and mends
 * the gaps between them. What it makes is trusted only once it has been read again.
 */
final class Rewriter {

    /** The parser's kinds that mending a gap, or putting a member on one line, may end. */
    static final Set<Kind> LAYOUT = Set.of(
            Problem.TRAILING_BLANK,
            Problem.INLINE_COMMENT,
            Problem.INTERRUPTED_ENTRY,
            Problem.BARE_LINE_BREAK,
            Problem.BACKSLASH_CONTINUATION,
            Problem.EMPTY_MEMBER,
            Problem.NO_BREAK_SPACE,
            Problem.FORM_FEED,
            Problem.MULTILINE_MEMBER);

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    /** A line break inside a member, with any comment lines and empty lines after it. */
    private static final Pattern BREAK = Pattern.compile(
            Gap.BLANK + "*+(?:\\\\" + Gap.BLANK + "*+)?\n(?:" + Gap.BLANK + "*+(?:#[^\n]*+)?\n)*+" + Gap.BLANK + "*+");

    private static final Pattern BLANKS = Pattern.compile(Gap.BLANK + "*+");

    private final Block block;
    private final String text;
    private final BitSet faultyLines;
    private final Function<Written, @Nullable String> spellings;
    private final List<String> moved = new ArrayList<>();
    private final StringBuilder out = new StringBuilder();
    private String top = "";
    private int at;
    private int line = 1;
    private int memberLine = 1;
    private boolean hasMember;

    /** {@code spellings} gives a member's replacement, or null; the empty one removes it. Lines count from the block's first. */
    Rewriter(Block block, BitSet faultyLines, Function<Written, @Nullable String> spellings) {
        this.block = block;
        this.text = block.text();
        this.faultyLines = faultyLines;
        this.spellings = spellings;
    }

    /** The block as it was, if a member cannot be found in it. */
    Block rewrite(List<Written> members) {
        // Comments that an earlier pass has moved.
        while (text.startsWith("#", at) && text.indexOf('\n', at) >= 0) {
            at = text.indexOf('\n', at) + 1;
            memberLine = ++line;
        }
        top = text.substring(0, at);
        if (block.includer() == null && !members.isEmpty()) {
            copyName();
        }
        StringBuilder gap = new StringBuilder();
        for (Written member : members) {
            Task.stopIfCancelled();
            passGap(gap);
            int from = at;
            int firstLine = line;
            List<String> inside = new ArrayList<>();
            String oneLine = find(member.text(), inside);
            if (oneLine == null) {
                return block;
            }
            String spelling = spellings.apply(member);
            if ("".equals(spelling)) {
                moved.addAll(oneLine.contains("(") ? List.of("# " + oneLine) : List.of());
                moved.addAll(inside);
                continue;
            }
            Gap between = new Gap(gap.toString(), 0);
            boolean faulty = isFaulty(memberLine, firstLine) || between.end() < gap.length();
            out.append(
                    faulty ? between.before(hasMember ? "," : "", block.includer() == null ? "\t" : "", moved) : gap);
            gap.setLength(0);
            if (spelling != null || isFaulty(firstLine, line)) {
                out.append(spelling != null ? Block.bytesOf(spelling, UTF_8) : withPlainBlanks(member, oneLine));
                moved.addAll(inside);
            } else {
                out.append(text, from, at);
            }
            memberLine = firstLine;
            hasMember = true;
        }
        return finish(gap);
    }

    private Block finish(StringBuilder gap) {
        int firstLine = line - (int) gap.chars().filter(c -> c == '\n').count();
        passGap(gap);
        // What follows is a line that is no alias, and its indent is no gap.
        int kept = at < text.length() ? gap.lastIndexOf("\n") + 1 : gap.length();
        String rest = gap.substring(kept) + text.substring(at);
        out.append(new Gap(gap.substring(0, kept), 0)
                .after(
                        hasMember,
                        number -> number == 0 ? isFaulty(memberLine, firstLine) : faultyLines.get(firstLine + number),
                        moved));
        // Sendmail would take the alias for more of a comment that ends in a backslash.
        String above = moved.stream()
                .map(comment -> comment + (comment.endsWith("\\") ? "\n#\n" : "\n"))
                .collect(Collectors.joining());
        return block.with(top + above + out + rest);
    }

    private void copyName() {
        Nesting nesting = new Nesting();
        while (at < text.length() && (nesting.protects((byte) text.charAt(at)) || text.charAt(at) != ':')) {
            at++;
        }
        String name = text.substring(top.length(), at);
        out.append(faultyLines.get(line) ? trimmed(name) : name).append(':');
        at = Math.min(at + 1, text.length());
    }

    /** The last byte of a letter in UTF-8 can look like a no-break space. */
    private static String trimmed(String name) {
        byte[] bytes = name.getBytes(ISO_8859_1);
        return name.substring(0, Blanks.trim(bytes, 0, bytes.length));
    }

    private void passGap(StringBuilder taken) {
        Gap gap = new Gap(text, at);
        taken.append(text, at, gap.end());
        at = gap.end();
        line += gap.lineBreaks();
    }

    /** Passes over the member, and gives its bytes; or null if it is not here. The comments between its lines are noted. */
    private @Nullable String find(String member, List<String> comments) {
        for (Charset charset : List.of(UTF_8, WINDOWS_1252)) {
            String bytes = Block.bytesOf(member, charset);
            if (text.startsWith(bytes, at)) {
                at += bytes.length();
                return bytes;
            }
        }
        String bytes = Block.bytesOf(member, UTF_8);
        Matcher lineBreak = BREAK.matcher(text);
        Matcher blanks = BLANKS.matcher(text);
        int blanksEnd = -1;
        for (int matched = 0; matched < bytes.length(); ) {
            // Once for each run of blanks.
            boolean mayBreak =
                    at > blanksEnd && blanks.region(at, text.length()).lookingAt();
            blanksEnd = mayBreak ? blanks.end() : blanksEnd;
            if (mayBreak && lineBreak.region(at, text.length()).lookingAt()) {
                for (String between : lineBreak.group().split("\n", -1)) {
                    comments.addAll(
                            between.contains("#") ? List.of(between.substring(between.indexOf('#'))) : List.of());
                    line++;
                }
                line--;
                at = lineBreak.end();
                matched += bytes.charAt(matched) == ' ' ? 1 : 0;
            } else if (at == text.length() || text.charAt(at++) != bytes.charAt(matched++)) {
                return null;
            }
        }
        return bytes;
    }

    /** No-break spaces and form feeds become spaces, unless that would be another recipient or command. */
    private static String withPlainBlanks(Written member, String bytes) {
        String plain = member.text().replaceAll("[\u00a0\u2007\u202f\f\\x0B]", " ");
        boolean same = !plain.equals(member.text()) && Members.classify(plain).equals(member.destination());
        return same
                ? Block.bytesOf(plain, bytes.equals(Block.bytesOf(member.text(), UTF_8)) ? UTF_8 : WINDOWS_1252)
                : bytes;
    }

    private boolean isFaulty(int from, int to) {
        int next = faultyLines.nextSetBit(from);
        return next >= 0 && next <= to;
    }
}
