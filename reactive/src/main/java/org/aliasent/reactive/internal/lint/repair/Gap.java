package org.aliasent.reactive.internal.lint.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What stands between the colon and a member, between two members, or after the last: blanks, commas and comments. */
final class Gap {

    /** In UTF-8, or in windows-1252. */
    static final String ODD_BLANK = "(?:\u00c2\u00a0|\u00e2\u0080[\u0087\u00af]|\u00a0|[\f\\x0B])";

    static final String BLANK = "(?:[ \t]|" + ODD_BLANK + ")";

    private static final Pattern ODD_BLANKS = Pattern.compile(ODD_BLANK);
    private static final Pattern LINE =
            Pattern.compile("(?:" + BLANK + "|,)*+(?:\\\\" + BLANK + "*+(?=\n|\\z))?(#[^\n]*+)?");

    /** One line of it. {@code comment} is empty if it has none. */
    private record Piece(String code, String comment) {}

    private final List<Piece> pieces = new ArrayList<>();
    private final int end;

    /** Takes as much of the text as is gap. */
    Gap(String text, int from) {
        Matcher line = LINE.matcher(text);
        int at = from - 1;
        do {
            line.region(at + 1, text.length()).lookingAt();
            int comment = line.start(1) < 0 ? line.end() : line.start(1);
            pieces.add(new Piece(text.substring(at + 1, comment), text.substring(comment, line.end())));
            at = line.end();
        } while (text.startsWith("\n", at));
        end = at;
    }

    int end() {
        return end;
    }

    int lineBreaks() {
        return pieces.size() - 1;
    }

    static String withPlainBlanks(String text) {
        return ODD_BLANKS.matcher(text).replaceAll(" ");
    }

    /** The portable gap before a member. {@code comma} is empty before the first. Its comments go to {@code moved}. */
    String before(String comma, String indent, List<String> moved) {
        pieces.stream()
                .map(Piece::comment)
                .filter(comment -> !comment.isEmpty())
                .forEach(moved::add);
        String last = withPlainBlanks(pieces.get(pieces.size() - 1).code());
        if (pieces.size() == 1) {
            String blanks = last.substring(last.lastIndexOf(',') + 1);
            return comma + (blanks.isEmpty() && last.contains(", ") ? " " : blanks);
        }
        String blanks = last.replaceFirst(",.*", "");
        return lineEnd(comma, false) + "\n" + (blanks.isEmpty() ? indent : blanks);
    }

    /** The portable gap after the last member. Below that member's line, only the lines that {@code isFaulty} change. */
    String after(boolean hasMember, IntPredicate isFaulty, List<String> moved) {
        StringJoiner lines = new StringJoiner("\n");
        for (int number = 0; number < pieces.size(); number++) {
            Piece piece = pieces.get(number);
            String code = withPlainBlanks(piece.code());
            if (!isFaulty.test(number)) {
                lines.add(piece.code() + piece.comment());
                continue;
            }
            if (!piece.comment().isEmpty()) {
                moved.add(piece.comment());
            }
            if (number == 0 && hasMember) {
                lines.add(lineEnd(code.contains(",") ? "," : "", true));
            } else if (number == pieces.size() - 1 || (piece.comment().isEmpty() && code.isBlank())) {
                lines.add("");
            }
        }
        return lines.toString();
    }

    /** Blanks after a comma, or after the colon, are no fault. */
    private String lineEnd(String comma, boolean isLast) {
        Piece first = pieces.get(0);
        return first.comment().isEmpty()
                        && !(isLast && comma.isEmpty())
                        && first.code().matches(comma + "[ \t]*")
                ? first.code()
                : comma;
    }
}
