package org.aliasent.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;

/** Finds the includes that aliases name, without reading them. */
public final class IncludeMentions {

    private static final Pattern MENTION = Pattern.compile("(?i):include:[ \t]*\"?(([^\\s,\"]+)[^,\"]*)");

    private IncludeMentions() {}

    /** Those that the library has not read, each once. This reads the files again, and does not repeat their warnings. */
    public static List<String> unreadIn(Aliases aliases) {
        return Stderr.withoutWarnings(() -> aliases.entries()
                .flatMapIterable(AliasEnt::members)
                .filter(member -> member.indexOf(':') >= 0)
                .flatMapIterable(member -> new AliasEnt("", List.of(member), true).destinations())
                .ofType(Destination.Include.class)
                .map(Destination.Include::path)
                .distinct()
                .toStream()
                .toList());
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

    /** Where the library looks for them. */
    public static List<Path> locate(List<String> written, Path including, Path root) {
        return written.stream()
                .filter(path -> !path.isEmpty() && path.indexOf('\0') < 0)
                .flatMap(path -> FilePaths.of(path.getBytes(UTF_8)).stream())
                .map(path -> path.getRoot() != null
                        ? FilePaths.below(root, path.normalize())
                        : including.resolveSibling(path))
                .toList();
    }
}
