package org.aliasent.cli.review;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.aliasent.Diagnostic;
import org.aliasent.Route;
import org.aliasent.cli.io.IncludeMentions;
import org.aliasent.cli.io.Text;

/**
 * The text of each alias of one side, with that of its lists. A server that misreads an alias may deliver differently
 * after any change to that text. The library says where each alias starts, and it runs to the start of the next.
 */
final class AliasTexts {

    private final FileVersion side;
    private final List<String> lines;

    /** The stem of each alias, by its first line from 0. */
    private final NavigableMap<Integer, String> starts = new TreeMap<>();

    private final Map<String, List<String>> texts = new HashMap<>();
    private final Map<String, Set<Path>> lists = new HashMap<>();
    private final Map<Path, List<Path>> mentions = new HashMap<>();

    AliasTexts(FileVersion side, Map<String, Route> definitions, List<Diagnostic> diagnostics) {
        this.side = side;
        this.lines = side.lines(side.file());
        definitions.forEach((name, route) -> starts.put(route.line() - 1, stem(name)));
        // What lookups miss, such as a duplicate, has no route, but it has a diagnostic.
        for (Diagnostic found : diagnostics) {
            String name = found.alias();
            Map.Entry<Integer, String> above = starts.floorEntry(found.line() - 1);
            if (name != null
                    && side.holds(found)
                    && (above == null || !above.getValue().equals(stem(name)))) {
                starts.putIfAbsent(found.line() - 1, stem(name));
            }
        }
        starts.forEach((start, name) ->
                texts.computeIfAbsent(name, first -> new ArrayList<>()).addAll(linesAt(start)));
        texts.forEach((name, text) -> lists.put(name, listsBelow(text)));
    }

    /** Names that some server takes for one, as Sendmail does {@code a} and {@code a@localhost}, have the same stem. */
    static String stem(String name) {
        return Text.fold(name).replaceFirst("(?s)[@(].*", "").replaceAll("[\"\\\\<>]", "");
    }

    /** The stems of the aliases whose own lines or lists are not as on the other side. */
    Set<String> differingFrom(AliasTexts other) {
        // Many aliases may share a long list, which is compared once.
        Map<List<Set<Path>>, Boolean> alike = new HashMap<>();
        Predicate<String> hasSameLists = name -> alike.computeIfAbsent(
                List.of(listsOf(name), other.listsOf(name)),
                pair -> linesOfLists(name).equals(other.linesOfLists(name)));
        return texts.keySet().stream()
                .filter(name -> !Objects.equals(texts.get(name), other.texts.get(name)) || !hasSameLists.test(name))
                .collect(Collectors.toSet());
    }

    /** The real paths of the lists that the aliases with these stems name, directly or not. */
    Set<Path> listsOf(Set<String> aliases) {
        return aliases.stream().flatMap(name -> listsOf(name).stream()).collect(Collectors.toSet());
    }

    boolean hasTheLinesOf(AliasTexts other) {
        return lines.equals(other.lines);
    }

    private Set<Path> listsOf(String stem) {
        return lists.getOrDefault(stem, Set.of());
    }

    private List<List<String>> linesOfLists(String stem) {
        return listsOf(stem).stream().map(side::lines).toList();
    }

    /** With the lines that a server may join to it, and without the comments above the next alias. */
    private List<String> linesAt(int start) {
        boolean joinsTheAliasAbove = isIndented(start) || (start > 0 && isContinued(start - 1));
        int from = joinsTheAliasAbove ? Objects.requireNonNullElse(starts.lowerKey(start), 0) : start;
        int to = Objects.requireNonNullElse(starts.higherKey(start), lines.size());
        while (to > start + 1 && !isText(to - 1)) {
            to--;
        }
        return lines.subList(from, to < lines.size() && isContinued(to - 1) ? to + 1 : to);
    }

    private boolean isIndented(int line) {
        return lines.get(line).startsWith(" ") || lines.get(line).startsWith("\t");
    }

    private boolean isText(int line) {
        return "#\r\n".indexOf(lines.get(line).charAt(0)) < 0;
    }

    private boolean isContinued(int line) {
        return lines.get(line).stripTrailing().endsWith("\\");
    }

    /** A server that misreads an alias may use a list that moves no mail here. These are compared, and never shown. */
    private Set<Path> listsBelow(List<String> text) {
        Set<Path> below = new LinkedHashSet<>();
        Deque<Path> next = new ArrayDeque<>(namedIn(text, side.file()));
        while (!next.isEmpty()) {
            Path list = next.remove();
            if (FileVersion.realList(list).filter(below::add).isPresent()) {
                next.addAll(mentions.computeIfAbsent(list, first -> namedIn(side.lines(list), list)));
            }
        }
        return below;
    }

    private List<Path> namedIn(List<String> text, Path file) {
        return IncludeMentions.locate(IncludeMentions.mentionedIn(text), file, side.root());
    }
}
