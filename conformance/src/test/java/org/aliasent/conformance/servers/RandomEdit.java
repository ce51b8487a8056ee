package org.aliasent.conformance.servers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Changes one of some files. Most of its edits look harmless, since those are the ones that a review could miss. */
final class RandomEdit {

    /** A pattern, of which one match is replaced. */
    private record Change(Pattern what, String replacement) {
        Change(String regex, String replacement) {
            this(Pattern.compile(regex, Pattern.MULTILINE | Pattern.UNIX_LINES), replacement);
        }
    }

    private static final String ENTRY = "(^[^\\s#].*\n(?:[ \t].*\n)*+)";

    private static final List<Change> CHANGES = List.of(
            new Change("$", " # tom left"),
            new Change("$", " "),
            new Change("$", ","),
            new Change("$", " \\\\"),
            new Change("$", "\r"),
            new Change("^", "\ufeff"),
            new Change("^", " "),
            new Change("^", "\n"),
            new Change("^", "# note\n"),
            new Change("^", " # note\n"),
            new Change("^(#.*)?\n", ""),
            new Change("(?<=#).*", " ask bob, c"),
            new Change("\"([|/][^\"]*)\"", "$1"),
            new Change("(?<=[,:] )(\\w+)(?=,|$)", "\"$1\""),
            new Change("(?<=[,:] )(\\w+)(?=,|$)", "Jo <$1>"),
            new Change("(?<=[,:] )(\\w+)(?=,|$)", "$1@mta.test"),
            new Change("(?<=[,:] )(\\w+)(?=,|$)", "\\\\$1"),
            new Change(",\\s*", ",\n\t"),
            new Change(",\\s*", "\n\t"),
            new Change(",\\s*", ",\u00a0"),
            new Change(",\n\\s+", ", "),
            new Change("(?<=[,:])([^,:\n]+),([^,\n]+)", "$2,$1"),
            new Change("(?<=[,:])[^,:\n]+", "$0,$0"),
            new Change("(?<=[,:])[^,:\n]+", "$0, c"),
            new Change("(?<=[,:])[^,:\n]+,", ""),
            new Change("\\ba\\b", "A"),
            new Change(ENTRY + ENTRY, "$2$1"),
            new Change("(^.*\n)(.*\n)", "$2$1"),
            new Change(ENTRY, "$1$1"));

    private RandomEdit() {}

    /** The texts are by file name. */
    static Map<String, String> of(Map<String, String> texts, SplittableRandom random) {
        List<String> names = List.copyOf(texts.keySet());
        while (true) {
            String name = names.get(random.nextInt(names.size()));
            String text = texts.get(name);
            Change change = CHANGES.get(random.nextInt(CHANGES.size()));
            Matcher match = change.what().matcher(text);
            if (match.find(random.nextInt(text.length() + 1))) {
                StringBuilder edited = new StringBuilder();
                match.appendReplacement(edited, change.replacement()).appendTail(edited);
                if (!text.contentEquals(edited)) {
                    Map<String, String> after = new LinkedHashMap<>(texts);
                    after.put(name, edited.toString());
                    return after;
                }
            }
        }
    }
}
