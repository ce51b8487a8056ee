package org.aliasent.examples.cli.report;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.aliasent.DeliveryChange;
import org.aliasent.Destination;
import org.aliasent.examples.AliasJson;
import org.aliasent.examples.cli.io.Text;

/** How {@code diff} prints the mail that moves. */
public enum ChangeFormat {
    TEXT,
    JSON,
    MARKDOWN;

    /** The aliases through which one person starts and stops getting mail. */
    private record Moves(Destination to, List<String> gained, List<String> lost) {}

    public void print(List<DeliveryChange> changes, Consumer<String> out) {
        switch (this) {
            case TEXT ->
                changes.forEach(change -> {
                    change.gained().forEach(to -> out.accept(line(change, "+", to)));
                    change.lost().forEach(to -> out.accept(line(change, "-", to)));
                });
            case JSON ->
                changes.forEach(change -> out.accept(new JsonObject()
                        .put("name", change.name())
                        .put("gained", json(change.gained()))
                        .put("lost", json(change.lost()))
                        .encode()));
            case MARKDOWN -> printMarkdown(changes, out);
        }
    }

    private static String line(DeliveryChange change, String sign, Destination to) {
        return String.join("\t", Text.visible(change.name()), sign, to.kind(), Text.visible(to.value()));
    }

    private static JsonArray json(List<Destination> destinations) {
        return new JsonArray(destinations.stream().map(AliasJson::of).toList());
    }

    private static void printMarkdown(List<DeliveryChange> changes, Consumer<String> out) {
        Map<String, Moves> byPerson = new TreeMap<>();
        for (DeliveryChange change : changes) {
            change.gained().forEach(to -> movesOf(to, byPerson).gained().add(change.name()));
            change.lost().forEach(to -> movesOf(to, byPerson).lost().add(change.name()));
        }
        out.accept(
                changes.isEmpty()
                        ? "No mail moves."
                        : "### Mail moves for " + changes.size() + (changes.size() == 1 ? " alias\n" : " aliases\n"));
        for (Moves moves : byPerson.values()) {
            out.accept("- " + moves.to().kind() + " " + code(moves.to().value()));
            list("now gets", moves.gained(), out);
            list("no longer gets", moves.lost(), out);
        }
    }

    private static Moves movesOf(Destination to, Map<String, Moves> byPerson) {
        int caseless = to instanceof Destination.LocalUser
                ? 0
                : to instanceof Destination.Address
                        ? to.value().lastIndexOf('@')
                        : to.value().length();
        String key = to.value().substring(0, caseless)
                + to.value().substring(caseless).toLowerCase(Locale.ROOT) + " " + to.kind();
        return byPerson.computeIfAbsent(key, same -> new Moves(to, new ArrayList<>(), new ArrayList<>()));
    }

    private static void list(String verb, List<String> names, Consumer<String> out) {
        if (!names.isEmpty()) {
            out.accept(
                    "  - " + verb + " " + names.stream().map(ChangeFormat::code).collect(Collectors.joining(", ")));
        }
    }

    /** In a code span nothing is markup or a mention, if the fence is longer than any run of backticks inside. */
    private static String code(String text) {
        String shown = Text.visible(text);
        int longest = Pattern.compile("`+")
                .matcher(shown)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .max()
                .orElse(0);
        String fence = "`".repeat(longest + 1);
        return longest > 0 || shown.isEmpty() ? fence + " " + shown + " " + fence : fence + shown + fence;
    }
}
