package org.aliasent.cli.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.aliasent.AliasLimitException;
import org.aliasent.Destination;
import org.aliasent.Route;
import org.aliasent.cli.io.Copies;
import org.aliasent.cli.io.Text;
import org.jspecify.annotations.Nullable;

/** A route with the fields of its JSON. One that ends has a destination, and any other an alias and routes. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record ShownRoute(
        String text,
        List<String> reasons,
        @Nullable String includedFrom,
        @Nullable Destination destination,
        @Nullable String alias,
        @Nullable String file,
        @Nullable Integer line,
        @Nullable List<ShownRoute> routes) {

    /** Each alias nests an object and an array. Jackson neither writes nor reads more than this. */
    private static final int DEEPEST = StreamReadConstraints.DEFAULT_MAX_DEPTH / 2 - 1;

    /** The tree of one name's steps. */
    static ShownRoute of(List<Step> steps, Copies copies) {
        List<ShownRoute> path = new ArrayList<>();
        for (Step step : steps) {
            if (step.depth() > DEEPEST) {
                throw new AliasLimitException("the route of " + Text.visible(path.get(0).text) + " is over " + DEEPEST
                        + " aliases deep, which is too deep for JSON; use another --format");
            }
            ShownRoute shown = withoutMembers(step.route(), copies);
            path.subList(step.depth(), path.size()).clear();
            if (!path.isEmpty()) {
                Objects.requireNonNull(path.get(path.size() - 1).routes).add(shown);
            }
            path.add(shown);
        }
        return path.get(0);
    }

    private static ShownRoute withoutMembers(Route route, Copies copies) {
        Path list = route.includedFrom();
        Path file = route.file();
        return new ShownRoute(
                route.text(),
                route.reasons(),
                list == null ? null : copies.nameOf(list),
                route.destination(),
                route.alias(),
                file == null ? null : copies.nameOf(file),
                file == null ? null : route.line(),
                route.destination() == null ? new ArrayList<>() : null);
    }
}
