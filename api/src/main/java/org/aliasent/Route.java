package org.aliasent;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One step of an expansion. It ends at a destination, or leads to an alias, whose members are further routes. */
public final class Route {

    private final String text;
    private final @Nullable String alias;
    private final @Nullable Path file;
    private final int line;
    private final List<String> reasons;
    private final @Nullable Destination destination;
    private final List<Route> routes;
    private final @Nullable Path includedFrom;

    /** Makes a step that is not written in an included file. Copies the lists. */
    public Route(
            String text,
            @Nullable String alias,
            @Nullable Path file,
            int line,
            List<String> reasons,
            @Nullable Destination destination,
            List<Route> routes) {
        this(text, alias, file, line, reasons, destination, routes, null);
    }

    /** Makes a step, whose member is written in {@code includedFrom} if that is not null. Copies the lists. */
    public Route(
            String text,
            @Nullable String alias,
            @Nullable Path file,
            int line,
            List<String> reasons,
            @Nullable Destination destination,
            List<Route> routes,
            @Nullable Path includedFrom) {
        this.includedFrom = includedFrom;
        this.text = Objects.requireNonNull(text, "text");
        this.alias = alias;
        this.file = file;
        this.line = line;
        this.reasons = List.copyOf(reasons);
        this.destination = destination;
        this.routes = List.copyOf(routes);
    }

    /** The name that was asked about, or the member as it was written. */
    @JsonProperty
    public String text() {
        return text;
    }

    /** The name of the alias that this step leads to, or null if the step ends at a destination. */
    @JsonProperty
    public @Nullable String alias() {
        return alias;
    }

    /** The file that defines {@link #alias()}; null if there is no alias, or it comes from another service. */
    @JsonProperty
    public @Nullable Path file() {
        return file;
    }

    /** The line of {@link #alias()} in {@link #file()}, from 1; or 0 if there is no file. */
    @JsonProperty
    public int line() {
        return line;
    }

    /**
     * Why the step was taken or ended. Later releases may add words.
     *
     * <ul>
     *   <li>{@code local-domain}, {@code extension}: that part of the text was dropped
     *   <li>{@code catch-all}: the name has no alias of its own
     *   <li>{@code seen}: the alias is spelled out earlier, and so has no routes here
     *   <li>{@code no-alias}, {@code escaped}, {@code self}, {@code loop}: why the text is taken as it stands
     *   <li>{@code missing}: the file of this include is not there, so its members are unknown
     * </ul>
     */
    @JsonProperty
    public List<String> reasons() {
        return reasons;
    }

    /** Where the mail ends up, or null if this leads to an alias. */
    @JsonProperty
    public @Nullable Destination destination() {
        return destination;
    }

    /** A route for each member of the alias that gets mail, in order, with the members of its includes. */
    @JsonProperty
    public List<Route> routes() {
        return routes;
    }

    /**
     * The included file in which this member is written; null if it stands in its alias's own lines. It does not count
     * in {@link #equals}.
     */
    @JsonProperty
    public @Nullable Path includedFrom() {
        return includedFrom;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Route that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<@Nullable Object> parts() {
        return Arrays.asList(text, alias, file, line, reasons, destination, routes);
    }

    @Override
    public String toString() {
        return "Route[text=" + text + ", alias=" + alias + ", file=" + file + ", line=" + line + ", reasons=" + reasons
                + ", destination=" + destination + ", routes=" + routes + ", includedFrom=" + includedFrom + "]";
    }
}
