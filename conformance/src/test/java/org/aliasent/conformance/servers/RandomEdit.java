package org.aliasent.conformance.servers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;

/** Changes one of some files. Most of its edits look harmless, since those are the ones that a review could miss. */
final class RandomEdit {

    private static final String ENTRY = "(^[^\\s#].*\n(?:[ \t].*\n)*+)";

    private static final List<Edit> EDITS = List.of(
            new Edit("$", " # tom left"),
            new Edit("$", " "),
            new Edit("$", ","),
            new Edit("$", " \\\\"),
            new Edit("$", "\r"),
            new Edit("^", "\ufeff"),
            new Edit("^", " "),
            new Edit("^", "\n"),
            new Edit("^", "# note\n"),
            new Edit("^", " # note\n"),
            new Edit("^(#.*)?\n", ""),
            new Edit("(?<=#).*", " ask bob, c"),
            new Edit("\"([|/][^\"]*)\"", "$1"),
            new Edit("(?<=[,:] )(\\w+)(?=,|$)", "\"$1\""),
            new Edit("(?<=[,:] )(\\w+)(?=,|$)", "Jo <$1>"),
            new Edit("(?<=[,:] )(\\w+)(?=,|$)", "$1@mta.test"),
            new Edit("(?<=[,:] )(\\w+)(?=,|$)", "\\\\$1"),
            new Edit(",\\s*", ",\n\t"),
            new Edit(",\\s*", "\n\t"),
            new Edit(",\\s*", ",\u00a0"),
            new Edit(",\n\\s+", ", "),
            new Edit("(?<=[,:])([^,:\n]+),([^,\n]+)", "$2,$1"),
            new Edit("(?<=[,:])[^,:\n]+", "$0,$0"),
            new Edit("(?<=[,:])[^,:\n]+", "$0, c"),
            new Edit("(?<=[,:])[^,:\n]+,", ""),
            new Edit("\\ba\\b", "A"),
            new Edit(ENTRY + ENTRY, "$2$1"),
            new Edit("(^.*\n)(.*\n)", "$2$1"),
            new Edit(ENTRY, "$1$1"));

    private RandomEdit() {}

    /** The texts are by file name. */
    static Map<String, String> of(Map<String, String> texts, SplittableRandom random) {
        List<String> names = List.copyOf(texts.keySet());
        while (true) {
            String name = names.get(random.nextInt(names.size()));
            String text = texts.get(name);
            Edit edit = EDITS.get(random.nextInt(EDITS.size()));
            Matcher match = edit.what().matcher(text);
            if (match.find(random.nextInt(text.length() + 1))) {
                StringBuilder edited = new StringBuilder();
                match.appendReplacement(edited, edit.replacement()).appendTail(edited);
                if (!text.contentEquals(edited)) {
                    Map<String, String> after = new LinkedHashMap<>(texts);
                    after.put(name, edited.toString());
                    return after;
                }
            }
        }
    }
}
