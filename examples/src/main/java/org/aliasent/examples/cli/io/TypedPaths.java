package org.aliasent.examples.cli.io;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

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

    public static void renameFolder(Path folder, String prefix) {
        TYPED.put(folder + "/", prefix);
    }

    /** A path, or a message that has paths in it. */
    public static String restore(String text) {
        StringBuilder restored = new StringBuilder();
        for (int at = 0; at < text.length(); ) {
            String path = at == 0 || text.charAt(at - 1) == ' ' ? pathAt(at, text) : null;
            restored.append(path == null ? text.substring(at, at + 1) : TYPED.get(path));
            at += path == null ? 1 : path.length();
        }
        return restored.toString();
    }

    private static @Nullable String pathAt(int at, String text) {
        for (String path : TYPED.keySet()) {
            if (text.startsWith(path, at)) {
                return path;
            }
        }
        return null;
    }
}
