package org.aliasent.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.aliasent.AliasException;

/** Messages for people, one line each. */
public final class Stderr {

    // Held here, or java.util.logging would forget its settings.
    private static final Logger LIBRARY = Logger.getLogger("org.aliasent");

    private final Copies copies;
    private volatile Set<String> options = Set.of();

    /** The outages that the library has logged. One that fails the command is said once, as its error. */
    private final Queue<String> outages = new ConcurrentLinkedQueue<>();

    private volatile boolean holdsOutages = true;

    /** Takes over the library's log, from the console or from an earlier run in this JVM. */
    Stderr(Copies copies) {
        this.copies = copies;
        List.of(LIBRARY.getHandlers()).forEach(LIBRARY::removeHandler);
        LIBRARY.setUseParentHandlers(false);
        LIBRARY.addHandler(new Handler() {
            @Override
            public void publish(LogRecord warning) {
                String words = warning.getThrown() != null
                        ? wordsFor(warning.getThrown())
                        : copies.namedIn(warning.getMessage());
                if (holdsOutages && warning.getLevel().equals(Level.SEVERE)) {
                    outages.add(words);
                } else {
                    print(words);
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
        LIBRARY.setLevel(Level.WARNING);
    }

    /** Notes the running command's options, so that a message can name the one that helps. */
    public void noteOptions(Set<String> names) {
        options = Set.copyOf(names);
    }

    /** Prints a message of the command's own, as it is. */
    public void say(String message) {
        print("aliasent: " + message);
    }

    /** Prints a heading and its lines, if there are any. */
    public void list(String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            say(heading);
            lines.forEach(line -> print("  " + line));
        }
    }

    /** Prints a failure, and forgets the outage that it may repeat. */
    public void relay(Throwable failure) {
        relay(wordsFor(failure));
    }

    /** The same, for words that the command has added to. */
    public void relay(String words) {
        outages.clear();
        say(words);
    }

    /** Prints the outages that no error has named, and from now on each as it starts. */
    public void showOutages() {
        holdsOutages = false;
        Stream.generate(outages::poll).takeWhile(Objects::nonNull).forEach(Stderr::print);
    }

    /** The message of a failure, with the command's option in place of the library's setting. */
    public String wordsFor(Throwable failure) {
        return copies.namedIn(
                failure instanceof AliasException known
                        ? known.reason() + adviceOf(known)
                        : Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
    }

    /** Empty if the command has no option for that setting. The option for maxEntryBytes is --max-entry-bytes. */
    private String adviceOf(AliasException failure) {
        AliasException.Advice advice = failure.advice();
        if (advice == null) {
            return "";
        }
        String option = "--" + advice.setting().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
        return options.contains(option) ? "; " + advice.action() + " " + option : "";
    }

    public static void hideWarnings() {
        LIBRARY.setLevel(Level.OFF);
    }

    /** For reading files again, whose warnings have been shown. */
    public static <T> T withoutWarnings(Supplier<T> reading) {
        Level shown = LIBRARY.getLevel();
        hideWarnings();
        try {
            return reading.get();
        } finally {
            LIBRARY.setLevel(shown);
        }
    }

    private static void print(String line) {
        System.err.writeBytes((Text.withoutControls(line) + "\n").getBytes(UTF_8));
        System.err.flush();
    }
}
