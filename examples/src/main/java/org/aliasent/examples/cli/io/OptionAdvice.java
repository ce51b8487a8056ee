package org.aliasent.examples.cli.io;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The library's errors advise a builder's method. This puts the command's option in its place. */
final class OptionAdvice {

    private static final Pattern AT_THE_END =
            Pattern.compile("; ((?:raise -Xmx|try again), or )?(raise|lower|see) Aliases\\.Builder\\.(\\w+)"
                    + "( or -Xmx| and maxEntryBytes)?\\z");

    private static final Pattern SETTING = Pattern.compile("\\A[a-z]+[A-Z]\\w+(?= must | needs )");
    private static final Map<String, String> IRREGULAR =
            Map.of("requiredAliases", "--require", "ignoredKinds", "--ignore");

    private OptionAdvice() {}

    /** Advice for which the command has no option is left out. */
    static String withOptions(String message, Set<String> options) {
        String advised = AT_THE_END.matcher(message).replaceFirst(found -> advice(found, options));
        return SETTING.matcher(advised)
                .replaceFirst(found -> optionFor(found.group()))
                .replaceFirst("Aliases\\.Builder\\.charset\\z", optionFor("charset"))
                .replaceFirst("diagnostics\\(\\) shows\\z", "aliasent check shows");
    }

    private static String advice(MatchResult found, Set<String> options) {
        String option = optionFor(found.group(3));
        if (!options.contains(option)) {
            return found.group(1) == null ? "" : "; " + found.group(1).replace(", or ", "");
        }
        return found.group()
                .replace("see Aliases", "to go on without it, use Aliases")
                .replace("Aliases.Builder." + found.group(3), option)
                .replace("maxEntryBytes", optionFor("maxEntryBytes"));
    }

    private static String optionFor(String method) {
        return IRREGULAR.getOrDefault(
                method, "--" + method.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
    }
}
