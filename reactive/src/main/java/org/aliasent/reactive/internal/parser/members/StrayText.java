package org.aliasent.reactive.internal.parser.members;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/** Recognizes members that nobody can have meant: what a template or a script left behind, and slips with quotes. */
public final class StrayText {

    private static final Pattern PLACEHOLDER =
            Pattern.compile("\\{\\{|}}|\\{%|\\$\\{|<%|@\\$|^(?:\\$[A-Za-z_(]|%\\w+%)");
    private static final Pattern LIST_OR_SINGLE_QUOTES = Pattern.compile("(?s)\\[.*|u?'.*|[^\\[]*]|[^\"(<]*'");
    private static final Pattern ITEM_WITHOUT_COLON = Pattern.compile("(?i)(include|fail|defer|blackhole|unknown):");
    private static final Pattern ITEM_WITHOUT_SECOND_COLON =
            Pattern.compile("(?i)\"?:(include|fail|defer|blackhole|unknown)(?![\\w:@.+-])|(include)\\s+/");
    private static final Pattern INNER_QUOTES = Pattern.compile("(?s)\"([|/].*)\"");
    private static final Pattern SINGLE_QUOTED_COMMAND = Pattern.compile("(?s)'[|/].*'");
    private static final Pattern ESCAPE_OR_QUOTE = Pattern.compile("(?s)\\\\.|\"");

    private StrayText() {}

    /** A quick test before the patterns, each of which needs one of these characters. */
    private static boolean isPossible(String member) {
        for (int at = 0; at < member.length(); at++) {
            switch (member.charAt(at)) {
                case '{', '}', '[', ']', '\'', '%', '$', ':', '|', '/' -> {
                    return true;
                }
                default -> {}
            }
        }
        return false;
    }

    /** Says what is wrong with the member and what to do; null if it has no such mistake. */
    static @Nullable String describe(String member, Destination destination) {
        if (!isPossible(member)) {
            return null;
        }
        if (withInnerQuotesEscaped(member) != null) {
            return "the inner quotes end " + Excerpt.quoted(member) + " early; escape them";
        }
        if (destination instanceof Destination.Command command
                && command.command().isBlank()) {
            return Excerpt.quoted(member) + " names no command; add one, or remove it";
        }
        if (!(destination instanceof Destination.LocalUser || destination instanceof Destination.Address)) {
            return null;
        }
        if (member.startsWith("|") || member.startsWith("/")) {
            return Excerpt.quoted(member)
                    + " is read as the address in its angle brackets, also by the mail servers; leave out what stands before them";
        }
        Matcher cutShort = ITEM_WITHOUT_SECOND_COLON.matcher(member);
        if (cutShort.lookingAt()) {
            String item = AsciiCase.fold(Objects.requireNonNullElse(cutShort.group(1), "include"));
            return "a colon is missing in " + Excerpt.quoted(member) + ", so it is read as a recipient; "
                    + (item.equals("include")
                            ? "an include starts with :include:"
                            : "only Exim knows :" + item + ":, so name a recipient instead");
        }
        if (member.startsWith("::") || member.lastIndexOf(':') == 0) {
            return "the colon in " + Excerpt.quoted(member) + " is one too many; remove it";
        }
        if (SINGLE_QUOTED_COMMAND.matcher(member).matches()) {
            return "single quotes do not make a command or file of " + Excerpt.quoted(member) + "; use double quotes";
        }
        Matcher item = ITEM_WITHOUT_COLON.matcher(member);
        if (item.lookingAt()) {
            return Excerpt.quoted(member) + " is read as a recipient, since it does not start with ':'; "
                    + (item.group(1).equalsIgnoreCase("include")
                            ? "an include starts with one, and has an absolute path"
                            : "only Exim knows :" + item.group() + ", so name a recipient instead");
        }
        if (PLACEHOLDER.matcher(destination.value()).find() || member.startsWith("<%") || member.startsWith("$(")) {
            return Excerpt.quoted(member) + " looks like a template's placeholder; put the recipient in its place";
        }
        return LIST_OR_SINGLE_QUOTES.matcher(destination.value()).matches()
                ? "brackets and single quotes are part of the recipient in " + Excerpt.quoted(member) + "; remove them"
                : null;
    }

    public static @Nullable String withInnerQuotesEscaped(String member) {
        Matcher whole = INNER_QUOTES.matcher(member);
        if (!whole.matches()) {
            return null;
        }
        String escaped = ESCAPE_OR_QUOTE
                .matcher(whole.group(1))
                .replaceAll(found -> Matcher.quoteReplacement(found.group().length() == 1 ? "\\\"" : found.group()));
        // In "|a" "|b" the inner quotes more likely end one member and start another, with the comma missing.
        boolean twoMembers = whole.group(1).contains("\" \"|") || whole.group(1).contains("\" \"/");
        return twoMembers || escaped.length() == whole.group(1).length() ? null : '"' + escaped + '"';
    }
}
