package org.aliasent.reactive.internal.parser.members;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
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
    private static final Pattern PATH_AFTER_COLON = Pattern.compile(":++\\s*+/");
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
    static @Nullable Message describe(String member, Destination destination) {
        if (!isPossible(member)) {
            return null;
        }
        if (withInnerQuotesEscaped(member) != null) {
            return Message.of("the inner quotes end {} early", member).perhaps("escape them");
        }
        if (destination instanceof Destination.Command command
                && command.command().isBlank()) {
            return Message.of("{} names no command", member).perhaps("add one, or remove it");
        }
        if (!(destination instanceof Destination.LocalUser || destination instanceof Destination.Address)
                || Members.isUnknown(member)) {
            return null;
        }
        if (member.startsWith("|") || member.startsWith("/")) {
            return Message.of("{} is read as the address in its angle brackets, also by a mail server", member)
                    .perhaps("leave out those, or what stands before them");
        }
        Matcher cutShort = ITEM_WITHOUT_SECOND_COLON.matcher(member);
        if (cutShort.lookingAt()) {
            return Message.of("a colon is missing in {}, so it is read as a recipient", member)
                    .perhaps(mendItem(Objects.requireNonNullElse(cutShort.group(1), "include")));
        }
        if (member.startsWith("::") || member.lastIndexOf(':') == 0) {
            return Message.of("{} is read as a recipient, colon and all", member)
                    .perhaps(
                            PATH_AFTER_COLON.matcher(member).lookingAt()
                                    ? "it is the include "
                                            + Excerpt.quoted(member.replaceFirst("^:++\\s*+", ":include:"))
                                    : "remove the first colon");
        }
        if (SINGLE_QUOTED_COMMAND.matcher(member).matches()) {
            return Message.of("single quotes do not make a command or file of {}", member)
                    .perhaps("use double quotes");
        }
        Matcher item = ITEM_WITHOUT_COLON.matcher(member);
        if (item.lookingAt()) {
            return Message.of("{} is read as a recipient, since it does not start with ':'", member)
                    .perhaps(mendItem(item.group(1)));
        }
        if (PLACEHOLDER.matcher(destination.value()).find() || member.startsWith("<%") || member.startsWith("$(")) {
            return Message.of("{} looks like a template's placeholder", member)
                    .perhaps("put the recipient in its place");
        }
        return LIST_OR_SINGLE_QUOTES.matcher(destination.value()).matches()
                ? Message.of("brackets and single quotes are part of the recipient in {}", member)
                        .perhaps("remove them")
                : null;
    }

    private static String mendItem(String item) {
        return item.equalsIgnoreCase("include")
                ? "it is an include, which is :include: and an absolute path"
                : "name a recipient instead, since :" + AsciiCase.fold(item) + ": is not portable";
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
