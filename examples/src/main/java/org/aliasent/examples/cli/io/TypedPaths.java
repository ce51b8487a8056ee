package org.aliasent.examples.cli.io;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The library speaks of absolute paths. This puts back what the user typed. */
public final class TypedPaths {

    /** Once a message has quoted the user's text, it names a path only after these words. */
    private static final Pattern BEFORE_A_PATH = Pattern.compile(" (?:cannot include|has the same name as|deep, at) ");

    /** A path may have blanks in it, so only punctuation ends it. */
    private static final Pattern END_OF_A_PATH = Pattern.compile("[:,;](?=[ \\d])");

    // In reverse order, so that a path goes before any that it starts with, as a file goes before its folder.
    private final Map<String, String> spellings = new ConcurrentSkipListMap<>(Comparator.reverseOrder());

    public void forget() {
        spellings.clear();
    }

    public void rename(Path file, String typed) {
        spellings.put(file.toAbsolutePath().toString(), typed);
    }

    /** Notes a file and its folder, in which its relative includes are found. */
    public void noteFile(String typed) {
        rename(Path.of(typed), typed);
        Path folder = Path.of(typed).toAbsolutePath().getParent();
        if (folder != null && !Path.of(typed).isAbsolute()) {
            renameFolder(folder, typed.substring(0, FilePaths.withSlashes(typed).lastIndexOf('/') + 1));
        }
    }

    public void noteFolder(String typed) {
        renameFolder(
                Path.of(typed).toAbsolutePath(), FilePaths.withSlashes(typed).endsWith("/") ? typed : typed + "/");
    }

    public void renameFolder(Path folder, String prefix) {
        spellings.put(folder + File.separator, prefix);
    }

    /** The path as the user would write it, and with slashes as git and GitHub do. */
    public String of(Path file) {
        return FilePaths.withSlashes(asTyped(file.toString()));
    }

    private String asTyped(String path) {
        String known = knownPathAt(0, path);
        return known.isEmpty() ? path : spellings.get(known) + FilePaths.withSlashes(path.substring(known.length()));
    }

    /** Puts the typed paths into a message of the library. What that quotes is the user's text, and stays as it is. */
    public String restore(String text) {
        StringBuilder restored = new StringBuilder();
        for (int at = 0; at < text.length(); ) {
            int end;
            if ((at == 0 || text.charAt(at - 1) == ' ') && startsAPath(at, text)) {
                end = after(END_OF_A_PATH, at + knownPathAt(at, text).length(), text);
                restored.append(asTyped(text.substring(at, end)));
            } else {
                // The user's text may have quotes in it, so the closing quote cannot be told from the others.
                end = text.charAt(at) == '"' ? after(BEFORE_A_PATH, at, text) : at + 1;
                restored.append(text, at, end);
            }
            at = end;
        }
        return restored.toString();
    }

    private static boolean startsAPath(int at, String text) {
        return FilePaths.WINDOWS ? text.startsWith(":\\", at + 1) : text.charAt(at) == '/';
    }

    private static int after(Pattern words, int from, String text) {
        Matcher found = words.matcher(text);
        return found.find(from) ? found.end() : text.length();
    }

    /** Empty if none starts there. */
    private String knownPathAt(int at, String text) {
        for (String path : spellings.keySet()) {
            if (text.startsWith(path, at)) {
                return path;
            }
        }
        return "";
    }
}
