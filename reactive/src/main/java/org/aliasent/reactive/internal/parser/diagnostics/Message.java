package org.aliasent.reactive.internal.parser.diagnostics;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a diagnostic says, as data: a statement, the consequence for each program that reads the text otherwise, and
 * advice. Its text is made only of what concerns the user. See {@link Phrase} for the formats.
 */
public final class Message {

    private record Consequence(Set<Program> programs, boolean isSure, Phrase phrase) {}

    private final Phrase statement;
    private final List<Consequence> consequences = new ArrayList<>(0);
    private String advice = "";
    private @Nullable String alias;
    private boolean isMistake;

    private Message(Phrase statement) {
        this.statement = statement;
    }

    /** Starts with a statement, which holds whatever program reads the file. */
    public static Message of(String format, Object... arguments) {
        return new Message(new Phrase(format, List.of(arguments)));
    }

    /** Starts with what some programs do. */
    public static Message by(Set<Program> programs, String format, Object... arguments) {
        return of("").and(programs, format, arguments);
    }

    /** Adds what these programs do, if there are any. The format starts with a verb, as in {@code lose(s) it}. */
    public Message and(Set<Program> programs, String format, Object... arguments) {
        return add(new Consequence(programs, true, new Phrase(format, List.of(arguments))));
    }

    /** Adds what these programs do with some such texts, though perhaps not with this one. */
    public Message andMay(Set<Program> programs, String format, Object... arguments) {
        return add(new Consequence(programs, false, new Phrase(format, List.of(arguments))));
    }

    private Message add(Consequence consequence) {
        if (!consequence.programs().isEmpty()) {
            consequences.add(consequence);
        }
        return this;
    }

    /** Sets advice that rests on a guess at what the author meant. */
    public Message perhaps(String guess) {
        return advise("perhaps " + guess);
    }

    /** Sets firm advice: a repair that was tried, or a step that changes no name and no member. */
    public Message advise(String step) {
        advice = step;
        return this;
    }

    public Message about(@Nullable String name) {
        alias = name;
        return this;
    }

    /** Makes this a warning, though its kind is mostly a note. */
    public Message asMistake() {
        isMistake = true;
        return this;
    }

    @Nullable
    String alias() {
        return alias;
    }

    public Set<Program> programs() {
        return programsOf(consequence -> true);
    }

    /** Whether the named server gets this wrong. If none is named, all three must surely do so. */
    boolean isWarningFor(@Nullable Program server) {
        return isMistake
                || (server == null
                        ? programsOf(Consequence::isSure).containsAll(Program.SERVERS)
                        : programs().contains(server));
    }

    private Set<Program> programsOf(Predicate<Consequence> counts) {
        Set<Program> programs = EnumSet.noneOf(Program.class);
        for (Consequence consequence : consequences) {
            if (counts.test(consequence)) {
                programs.addAll(consequence.programs());
            }
        }
        return programs;
    }

    /** The text for a user of that server, or of any. What glibc does is always said. */
    public String text(@Nullable Program server) {
        List<String> clauses = new ArrayList<>();
        for (Consequence consequence : consequences) {
            Set<Program> asked = EnumSet.copyOf(consequence.programs());
            asked.retainAll(server == null ? Program.ALL : Set.of(Program.GLIBC, server));
            if (!asked.isEmpty()) {
                Phrase phrase = consequence.phrase().conjugated(consequence.isSure() && asked.size() == 1);
                clauses.add(Program.list(asked) + (consequence.isSure() ? " " : " may ") + phrase.text());
            }
        }
        return joined(joined(statement.text(), ": ", String.join(", and ", clauses)), "; ", advice);
    }

    private static String joined(String first, String separator, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + separator + second;
    }
}
