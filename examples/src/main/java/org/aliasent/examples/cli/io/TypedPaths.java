package org.aliasent.examples.cli.io;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The library speaks of absolute paths. This puts back what the user typed. */
public final class TypedPaths {

    // The longest first, so that a file goes before its folder.
    private static final Map<String, String> TYPED = new ConcurrentSkipListMap<>(
            Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    private TypedPaths() {}

    public static void forget() {
        TYPED.clear();
    }

    public static void rename(Path file, String typed) {
        TYPED.put(file.toAbsolutePath().toString(), typed);
    }

    /** Covers the files beside it too, which its relative includes name. */
    public static void noteFile(String typed) {
        rename(Path.of(typed), typed);
        Path folder = Path.of(typed).toAbsolutePath().getParent();
        if (folder != null && !typed.startsWith("/")) {
            TYPED.put(folder + "/", typed.substring(0, typed.lastIndexOf('/') + 1));
        }
    }

    public static void noteFolder(String typed) {
        TYPED.put(Path.of(typed).toAbsolutePath() + "/", typed.endsWith("/") ? typed : typed + "/");
    }

    /** A path, or a message that has paths in it. */
    public static String restore(String text) {
        if (TYPED.isEmpty()) {
            return text;
        }
        String paths =
                TYPED.keySet().stream().map(Pattern::quote).collect(Collectors.joining("|", "(?<![^ ])(?:", ")"));
        return Pattern.compile(paths)
                .matcher(text)
                .replaceAll(path -> Matcher.quoteReplacement(Objects.requireNonNull(TYPED.get(path.group()))));
    }
}
