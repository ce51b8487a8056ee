package org.aliasent.reactive.internal.lint.shapes;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.PortableForm;

/** Guesses what words with no comma between them were meant to be. Such a guess is never a repair. */
public final class LikelySpelling {

    private static final String ADDRESS = "(" + PlainRecipients.ADDRESS + ")";
    private static final String RECIPIENT = "(" + PlainRecipients.ADDRESS + "|[a-z][\\w.-]*+)";
    private static final String NAME = "(\\p{Lu}[\\p{L}.'-]*+(?: [\\p{L}][\\p{L}.'-]*+(?= |\\z))*+)";
    private static final String REMARK = "([\\w .:/'-]++)";

    private record Guess(Pattern written, String meant) {
        Guess(String regex, String meant) {
            this(Pattern.compile(regex), meant);
        }
    }

    /** Each makes one recipient. The first that matches counts. */
    private static final List<Guess> ONE_RECIPIENT = List.of(
            new Guess("(?:[*+>\u2022\u2013-]|\\d++[.)]) " + RECIPIENT, "$1"),
            new Guess(RECIPIENT + " (?:[\u2013\u2014-]++|//) ?" + REMARK, "$1 ($2)"),
            new Guess(NAME + "(?::| [\u2013\u2014-])? " + ADDRESS, "$1 <$2>"),
            new Guess(ADDRESS + " (" + NAME + "|\\w++ " + REMARK + ")", "$1 ($2)"),
            new Guess("([\\w.+-]++(?<=\\w[._+-])) " + RECIPIENT, "$1$2"),
            new Guess("([\\w.+-]++@[\\w-]*+) ([\\w-]*+\\.[\\w.-]++)", "$1$2"));

    private static final Pattern SEPARATOR = Pattern.compile(" ?; ?| (?:and|or|[&+/]) | ");
    private static final Pattern LISTED = Pattern.compile(RECIPIENT);

    private LikelySpelling() {}

    /** The one recipient that the words probably are. */
    public static Optional<String> asOne(String words) {
        String text = oneBlankApart(words);
        return ONE_RECIPIENT.stream()
                .filter(guess -> guess.written().matcher(text).matches())
                .map(guess -> guess.written().matcher(text).replaceFirst(guess.meant()))
                .findFirst();
    }

    /** The words with commas between them, if each looks like a user or an address. */
    public static Optional<String> asSeveral(String words) {
        List<String> members = List.of(SEPARATOR.split(oneBlankApart(words)));
        return members.size() > 1 && members.stream().allMatch(LISTED.asMatchPredicate())
                ? Optional.of(String.join(", ", members))
                : Optional.empty();
    }

    private static String oneBlankApart(String words) {
        return words.length() > PortableForm.LONGEST_CHECKED ? "" : words.replaceAll("\\s++", " ");
    }
}
