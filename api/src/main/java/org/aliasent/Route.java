package org.aliasent;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One step of an expansion. It ends at a destination, or leads to an alias, whose members are further routes.
 *
 * <p>The {@code reasons} are these words. Later releases may add others.
 *
 * <ul>
 *   <li>{@code local-domain}, {@code extension}: that part of the text was dropped
 *   <li>{@code catch-all}: the name has no alias of its own
 *   <li>{@code seen}: the alias is spelled out earlier, and so has no routes here
 *   <li>{@code no-alias}, {@code escaped}, {@code self}, {@code loop}: why the text is taken as it stands
 *   <li>{@code missing}: the file of this include is not there, so its members are unknown
 * </ul>
 *
 * <p>As in any record, {@code equals}, {@code hashCode} and {@code toString} are recursive. If you raise the limit on an
 * expansion's depth to many hundreds, walk a route with a stack of your own.
 *
 * @param text the name that was asked about, or the member as it was written
 * @param alias the name of the alias that this step leads to, or null if the step ends at a destination
 * @param file the file that defines the alias; null if there is no alias, or it comes from another service
 * @param line the alias's line in that file, from 1; or 0 if there is no file
 * @param reasons why the step was taken or ended
 * @param destination where the mail ends up, or null if this leads to an alias
 * @param routes a route for each member of the alias that gets mail, in order, with the members of its includes
 * @param includedFrom the included file in which this member is written; null if it stands in its alias's own lines
 */
public record Route(
        String text,
        @Nullable String alias,
        @Nullable Path file,
        int line,
        List<String> reasons,
        @Nullable Destination destination,
        List<Route> routes,
        @Nullable Path includedFrom) {

    /** Copies the lists. */
    public Route {
        Objects.requireNonNull(text, "text");
        reasons = List.copyOf(reasons);
        routes = List.copyOf(routes);
    }
}
