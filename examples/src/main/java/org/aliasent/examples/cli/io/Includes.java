package org.aliasent.examples.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;

/** The includes whose files the library has not read. */
public final class Includes {

    private static final Pattern MENTION = Pattern.compile("(?i):include:[ \t]*\"?(([^\\s,\"]+)[^,\"]*)");

    private Includes() {}

    /** Each path once. This reads the files again, and does not repeat their warnings. */
    public static List<String> unreadIn(Aliases aliases) {
        Stderr.hideWarnings();
        try {
            return aliases.entries()
                    .flatMapIterable(AliasEnt::members)
                    .filter(member -> member.indexOf(':') >= 0)
                    .flatMapIterable(member -> new AliasEnt("", List.of(member), true).destinations())
                    .ofType(Destination.Include.class)
                    .map(Destination.Include::path)
                    .distinct()
                    .toStream()
                    .toList();
        } finally {
            Stderr.showWarnings();
        }
    }

    /** Whatever some server may take for an include, also after a {@code #} or a {@code :fail:} on a line of members. */
    public static List<String> mentionedIn(List<String> lines) {
        return lines.stream()
                .filter(line -> !line.startsWith("#") && line.indexOf(':') >= 0)
                .flatMap(line -> MENTION.matcher(line).results())
                .flatMap(found -> Stream.of(found.group(1).strip(), found.group(2)))
                .distinct()
                .toList();
    }

    /** Where the library looks for them. Both paths are absolute. */
    public static List<Path> locate(List<String> written, Path including, Path root) {
        return written.stream()
                .filter(path -> !path.isEmpty() && path.indexOf('\0') < 0)
                .map(path -> pathOf(path.getBytes(UTF_8)))
                .map(path -> path.isAbsolute() ? below(root, path.normalize()) : including.resolveSibling(path))
                .toList();
    }

    public static Path below(Path root, Path absolute) {
        return absolute.getNameCount() == 0 ? root : root.resolve(absolute.subpath(0, absolute.getNameCount()));
    }

    /** A URI carries any bytes into a path, where a String would depend on the JVM's locale. */
    public static Path pathOf(byte[] written) {
        String escaped = HexFormat.of().withPrefix("%").formatHex(written).replace("%2f", "/");
        Path path = Path.of(URI.create("file://" + ("/" + escaped).replaceAll("/+", "/")));
        return escaped.startsWith("/") || path.getNameCount() == 0 ? path : path.subpath(0, path.getNameCount());
    }

    public static void sayMissing(String path) {
        Stderr.say("cannot see who is in " + Text.visible(path) + ": the included file is missing");
    }
}
