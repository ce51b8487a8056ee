package org.aliasent.reactive.internal.lint.shapes;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.expansion.graph.AliasTable;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** Tells what is plainly a recipient, and not a name, a remark or half of an address. */
public final class PlainRecipients {

    private static final String LABEL = "[A-Za-z0-9]++(?:-++[A-Za-z0-9]++)*+";

    /** An address with a dot in its domain. */
    static final String ADDRESS = "\\w++(?:[.+'=-]\\w++)*+@(?:" + LABEL + "\\.)++(?=[A-Za-z]\\w)" + LABEL;

    /** Words such as {@code and}, {@code was} or {@code NOT} are no part of a name. */
    private static final String DISPLAY_NAME =
            "(?:\\p{Lu}(?!\\p{Lu})[\\p{L}\\d.'-]*+|(?:van|von|de|der|den) | |" + PortableForm.QUOTED + ")*+";

    private static final Pattern WRITTEN_ADDRESS =
            Pattern.compile("(?:" + ADDRESS + "|" + DISPLAY_NAME + "<" + ADDRESS + ">)(?:\\s*+\\([^()\\\\]*+\\))?");

    private static final Pattern NAME = Pattern.compile("\\\\?(\\w[\\w.+-]*+)");

    /** A word of lower-case letters that joins no list of people, and ends no domain. */
    private static final Pattern WORD = Pattern.compile("(?!(?:and|or|also|plus|etc|com|org|net|edu|gov)\\z)[a-z]++");

    private PlainRecipients() {}

    /** Whether the member is plainly a recipient, or several. */
    static boolean isPlain(Member member, RuleContext context) {
        return member.parts.size() == 1
                && (isPlain(member.text, context)
                        || isLoneWord(member, context)
                        || !within(member, context).isEmpty());
    }

    /** The words of a member, if it has several and each is plainly a recipient; or else none. */
    public static List<String> within(Member member, RuleContext context) {
        if (member.parts.size() > 1 || member.isCommandOrFile()) {
            return List.of();
        }
        // Only a semicolon shows where a display name starts.
        List<String> words = Stream.of(member.text.split(";|(?<=>)\\s++(?=<|[^<(;]*+(?:;|\\z))(?!;)"))
                .map(String::strip)
                .flatMap(piece -> piece.contains("<") ? Stream.of(piece) : Stream.of(piece.split("\\s++(?!\\()")))
                .toList();
        boolean differ = words.stream().map(AsciiCase::fold).distinct().count() == words.size();
        return words.size() > 1 && differ && words.stream().allMatch(word -> isPlain(word, context))
                ? words
                : List.of();
    }

    /** Whether the word is an alias or an account. {@code Ann} is more likely a first name than the alias {@code ann}. */
    public static boolean isKnown(String word, RuleContext context) {
        Matcher written = NAME.matcher(word);
        if (!written.matches()) {
            return false;
        }
        String name = written.group(1);
        boolean hasNoCapital = name.equals(AsciiCase.fold(name));
        int alias = context.database.aliases.find(name);
        return alias == AliasTable.NONE
                ? hasNoCapital && context.host.hasAccount(name)
                : hasNoCapital || name.equals(context.database.nameOf(alias));
    }

    private static boolean isPlain(String text, RuleContext context) {
        return text.length() <= PortableForm.LONGEST_CHECKED
                && (WRITTEN_ADDRESS.matcher(text).matches() || isKnown(text, context));
    }

    /** If the accounts are known, a word that is none of them is no recipient. */
    private static boolean isLoneWord(Member member, RuleContext context) {
        Member before = member.first().memberBefore();
        boolean mayEndADomain = member.text.length() <= 2 && before != null && before.text.contains("@");
        return context.host.accounts() == null
                && !mayEndADomain
                && WORD.matcher(member.text).matches()
                && member.row().nodes.stream().allMatch(node -> node.member == null || node.member == member);
    }
}
