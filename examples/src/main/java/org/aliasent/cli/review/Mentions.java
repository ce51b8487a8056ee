package org.aliasent.cli.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.aliasent.Route;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Text;
import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;

/** The lines that name a person, for somebody who has to take that person out of the files. */
public final class Mentions {

    /** A long line is shown from about this far before the name, to as far behind it. */
    private static final int CONTEXT = 80;

    private final String recipient;
    private final Pattern word;

    /** For each file that has members, how it spells the recipient as one. */
    private final Map<Path, Set<String>> spellings = new TreeMap<>(Comparator.comparing(Path::toAbsolutePath));

    /** The lines on which an alias of that name starts. */
    private final Set<List<Object>> ownAlias = new HashSet<>();

    private final List<String> matches = new ArrayList<>();
    private final List<String> nearMatches = new ArrayList<>();

    /** Only files that the library has read are searched. Throws an {@code AliasException} past one of its limits. */
    public Mentions(Aliases aliases, String recipient, Invocation io) {
        this.recipient = recipient;
        String name = recipient.replaceFirst("(?<=.)@[^@]*\\z", "");
        word = Pattern.compile("(?iu)(?<![\\p{L}\\p{M}\\p{N}])" + Pattern.quote(name) + "(?![\\p{L}\\p{M}\\p{N}])");
        Set<String> names = namesOf(aliases.explain(recipient).block());
        Definitions.of(aliases).values().forEach(alias -> collect(alias, names));
        spellings.forEach((file, members) -> search(file, members, io));
    }

    /** Each as {@code FILE:LINE: text}. */
    public List<String> matches() {
        return matches;
    }

    /** The lines that have the name in another way: in an address, with an extension, in a command or a comment. */
    public List<String> nearMatches() {
        return nearMatches;
    }

    /** The recipient, and the name that is left of it without a local domain. */
    private Set<String> namesOf(@Nullable Route route) {
        boolean isLocal = route != null && route.reasons().contains("local-domain");
        return isLocal
                ? Set.of(Text.fold(recipient), Text.fold(recipient.substring(0, recipient.lastIndexOf('@'))))
                : Set.of(Text.fold(recipient));
    }

    private void collect(Route alias, Set<String> names) {
        Path file = alias.file();
        if (file == null) {
            return;
        }
        spellings.putIfAbsent(file, new HashSet<>());
        if (names.contains(Text.fold(Objects.requireNonNull(alias.alias())))) {
            ownAlias.add(List.of(file, alias.line()));
        }
        for (Route member : alias.routes()) {
            Set<String> inFile = spellings.computeIfAbsent(
                    Objects.requireNonNullElse(member.includedFrom(), file), first -> new HashSet<>());
            if (names.contains(Definitions.targetOf(member))) {
                inFile.add(member.text());
            }
        }
    }

    private void search(Path file, Set<String> members, Invocation io) {
        Pattern member = Pattern.compile(members.stream()
                .map(Pattern::quote)
                .collect(Collectors.joining("|", "(?:^|[,:])\\h*+(?:", ")\\h*+(?:[,#\\\\]|$)")));
        List<String> lines = io.pipes.linesOf(file);
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            Matcher name = word.matcher(line);
            Matcher asMember = member.matcher(line);
            boolean isMember = !members.isEmpty() && asMember.find() && !isInComment(asMember.start(), line);
            if (isMember || name.find()) {
                String shown = io.copies.nameOf(file) + ":" + number + ": "
                        + around(isMember ? asMember.start() : name.start(), line);
                (isMember || ownAlias.contains(List.of(file, number)) ? matches : nearMatches).add(shown);
            }
        }
    }

    private static boolean isInComment(int at, String line) {
        return line.substring(0, at).matches("(?s)(?:.*[\\h,:])?#.*");
    }

    private static String around(int at, String line) {
        int from = Math.max(0, at - CONTEXT);
        int to = Math.min(line.length(), at + CONTEXT);
        return (from > 0 ? "..." : "")
                + Text.visible(line.substring(from, to).replace('\t', ' ').strip())
                + (to < line.length() ? "..." : "");
    }
}
