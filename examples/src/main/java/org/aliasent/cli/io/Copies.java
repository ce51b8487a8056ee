package org.aliasent.cli.io;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The temporary copies of pipes and of a commit's files, and the names by which the user knows them. The path of a copy
 * has a random folder in it, so no other text can be taken for one.
 */
public final class Copies {

    // In reverse order, so that a file goes before its folder.
    private final Map<String, String> names = new ConcurrentSkipListMap<>(Comparator.reverseOrder());

    public void noteFile(Path copy, String name) {
        names.put(copy.toString(), name);
    }

    public void noteFolder(Path copy, String prefix) {
        names.put(copy + File.separator, prefix);
    }

    /** The name of a copy, or else the path itself. It has slashes, as git and GitHub write it. */
    public String nameOf(Path file) {
        return FilePaths.withSlashes(namedIn(file.toString()));
    }

    /** The text with the name of each copy in place of its path. */
    public String namedIn(String text) {
        String named = text;
        for (Map.Entry<String, String> copy : names.entrySet()) {
            named = named.replace(copy.getKey(), copy.getValue());
        }
        return named;
    }
}
