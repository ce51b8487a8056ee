package org.aliasent.cli.report;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.Destination;
import org.aliasent.Route;
import org.aliasent.cli.io.Copies;
import org.aliasent.cli.io.Text;

/** How {@code explain} prints routes. */
public enum RouteFormat {
    TEXT,
    DOT,
    MERMAID,
    JSON;

    private static final String INDENT = "   ";

    /** Prints the steps of each name. */
    public void print(List<List<Step>> trees, Copies copies, Consumer<String> out) {
        switch (this) {
            case TEXT -> trees.forEach(steps -> printTree(steps, copies, out));
            case JSON -> trees.forEach(steps -> out.accept(Json.of(ShownRoute.of(steps, copies))));
            case DOT, MERMAID -> new Picture(this == DOT, copies, out).draw(trees);
        }
    }

    private static void printTree(List<Step> steps, Copies copies, Consumer<String> out) {
        out.accept(describe(steps.get(0).route(), copies));
        StringBuilder indent = new StringBuilder();
        for (Step step : steps.subList(1, steps.size())) {
            indent.setLength((step.depth() - 1) * INDENT.length());
            out.accept(indent + (step.isLast() ? "└─ " : "├─ ") + describe(step.route(), copies));
            indent.append(step.isLast() ? INDENT : "│  ");
        }
    }

    private static String describe(Route route, Copies copies) {
        Destination to = route.destination();
        String alias = route.alias();
        String end = to == null
                ? (Text.fold(route.text()).equals(Text.fold(String.valueOf(alias))) ? "" : " → " + alias) + "  "
                        + place(route, copies)
                : (route.text().equals(to.value()) ? "  " + to.kind() : " → " + to.kind() + " " + to.value());
        String why = why(route, copies);
        return Text.visible((route.text() + end).stripTrailing() + (why.isEmpty() ? "" : " (" + why + ")"));
    }

    static String place(Route route, Copies copies) {
        Path file = route.file();
        return file == null ? "" : copies.nameOf(file) + ":" + route.line();
    }

    static String why(Route route, Copies copies, String... leftOut) {
        Stream<String> reasons = route.reasons().stream()
                .filter(reason -> !List.of(leftOut).contains(reason))
                .map(reason -> switch (reason) {
                    case "local-domain" -> "local domain";
                    case "extension" -> "extension dropped";
                    case "no-alias" -> "no such alias";
                    case "seen" -> "see above";
                    case "self" -> "its own alias";
                    case "escaped" -> "not looked up";
                    case "missing" -> "file missing, members unknown";
                    default -> reason;
                });
        return Stream.concat(
                        reasons, Stream.ofNullable(route.includedFrom()).map(file -> "from " + copies.nameOf(file)))
                .collect(Collectors.joining(", "));
    }
}
