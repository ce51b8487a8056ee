package org.aliasent.cli.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.Destination;
import org.aliasent.Route;
import org.aliasent.cli.io.Copies;
import org.aliasent.cli.io.Text;

/** Routes as one graph, for Graphviz or Mermaid. Nodes are numbered, so that users' text stands only in labels. */
final class Picture {

    private record Drawn(String node, Route route) {}

    private final boolean dot;
    private final Copies copies;
    private final Consumer<String> out;
    private final Map<String, String> nodes = new HashMap<>();
    private final Set<String> edges = new HashSet<>();

    Picture(boolean dot, Copies copies, Consumer<String> out) {
        this.copies = copies;
        this.dot = dot;
        this.out = out;
    }

    void draw(List<List<Step>> trees) {
        out.accept(
                dot
                        ? "digraph aliases {\n  rankdir=LR\n  node [fontname=Helvetica, shape=box]\n  edge [fontname=Helvetica, fontsize=10]"
                        : "flowchart LR");
        for (List<Step> steps : trees) {
            Route route = steps.get(0).route();
            String reached = drawTree(steps);
            // The name that was asked about is a step of its own if it is not what it led to.
            if (!RouteFormat.why(route, copies, "no-alias").isEmpty()) {
                edge(node("name " + route.text(), false, route.text()), reached, route);
            }
        }
        if (dot) {
            out.accept("}");
        }
    }

    /** Returns the first step's node. An edge is drawn once all below it is. */
    private String drawTree(List<Step> steps) {
        Deque<Drawn> path = new ArrayDeque<>();
        for (Step step : steps) {
            goBackTo(step.depth(), path);
            path.push(new Drawn(node(step.route()), step.route()));
        }
        goBackTo(1, path);
        return path.pop().node();
    }

    private void goBackTo(int depth, Deque<Drawn> path) {
        while (path.size() > depth) {
            Drawn member = path.pop();
            edge(path.getFirst().node(), member.node(), member.route());
        }
    }

    private String node(Route route) {
        Destination to = route.destination();
        return to != null
                ? node("end " + Text.identity(to), true, to.value(), to.kind())
                : node(
                        "alias " + route.alias(),
                        false,
                        String.valueOf(route.alias()),
                        RouteFormat.place(route, copies));
    }

    private String node(String key, boolean isEnd, String... lines) {
        if (!nodes.containsKey(key)) {
            String id = "n" + nodes.size();
            nodes.put(key, id);
            String label = label(lines);
            out.accept("  " + id
                    + (dot
                            ? " [label=" + label + (isEnd ? ", style=\"rounded,filled\", fillcolor=whitesmoke]" : "]")
                            : isEnd ? "([" + label + "])" : "[" + label + "]"));
        }
        return Objects.requireNonNull(nodes.get(key));
    }

    /** That a user has no alias, or that an alias is drawn already, can be seen. */
    private void edge(String from, String to, Route step) {
        String why = RouteFormat.why(step, copies, "no-alias", "seen");
        String edge = dot
                ? from + " -> " + to + (why.isEmpty() ? "" : " [label=" + label(why) + "]")
                : from + (why.isEmpty() ? " --> " : " -->|" + label(why) + "| ") + to;
        if (edges.add(edge)) {
            out.accept("  " + edge);
        }
    }

    private String label(String... lines) {
        return Stream.of(lines)
                .filter(line -> !line.isEmpty())
                .map(Text::visible)
                .map(dot ? Picture::forDot : Picture::forMermaid)
                .collect(Collectors.joining(dot ? "\\n" : "<br>", "\"", "\""));
    }

    private static String forDot(String text) {
        return text.replace("&", "&amp;").replace("\\", "\\\\").replace("\"", "\\\"");
    }

    /** Mermaid reads Markdown, HTML, icons and links in a label. */
    private static String forMermaid(String text) {
        return Pattern.compile("[^\\p{L}\\p{N} ./-]|(?<![\\p{L}\\p{N}])-|\\.(?![\\p{L}\\p{N}])|(?<=www)\\.")
                .matcher(text)
                .replaceAll(found -> "#" + found.group().codePointAt(0) + ";")
                // It looks for formulas, icons and line breaks once more after decoding.
                .replaceAll("#36;(?=#36;)|#58;(?=fa-)|#92;(?=n)", "$0<wbr>");
    }
}
