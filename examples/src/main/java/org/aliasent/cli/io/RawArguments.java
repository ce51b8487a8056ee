package org.aliasent.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Recovers the bytes of arguments, which the JVM decodes with loss if they are not valid in its locale. */
public final class RawArguments {

    private RawArguments() {}

    /** The bytes of {@code some}, which stand in that order among {@code all} the program's arguments. */
    public static List<byte[]> bytesOf(List<String> some, List<String> all) {
        List<String> raw = commandLine();
        List<byte[]> found = new ArrayList<>();
        int at = all.size();
        for (int wanted = some.size() - 1; wanted >= 0; wanted--) {
            String text = some.get(wanted);
            at = all.subList(0, Math.max(at, 0)).lastIndexOf(text);
            int position = raw.size() - all.size() + at;
            found.add(
                    at < 0 || position < 0
                            ? text.getBytes(UTF_8)
                            : raw.get(position).getBytes(ISO_8859_1));
        }
        Collections.reverse(found);
        return found;
    }

    private static List<String> commandLine() {
        try {
            List<String> terminated = List.of(
                    Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1));
            return terminated.subList(0, terminated.size() - 1);
        } catch (IOException notLinux) {
            return List.of();
        }
    }
}
