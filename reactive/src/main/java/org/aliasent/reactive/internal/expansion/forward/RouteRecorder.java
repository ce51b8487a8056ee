package org.aliasent.reactive.internal.expansion.forward;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.Destination;
import org.aliasent.Route;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.expansion.names.NameSearch;
import org.aliasent.reactive.internal.expansion.names.Query;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;

/** Writes down the steps of an {@link Expansion}, as a tree for each name. */
public final class RouteRecorder {

    private static final int HEAP_PER_STEP = 300;
    private static final long MOST_STEPS = Runtime.getRuntime().maxMemory() / HEAP_PER_STEP;

    /** A name or a member, and the included file in which it stands. */
    private record MemberText(String text, @Nullable Path includedFrom) {}

    /** An alias whose members are being followed, and the step that led to it. */
    private record OpenAlias(
            MemberText written,
            List<String> reasons,
            AliasEnt alias,
            Iterator<MemberText> members,
            List<Route> routes) {}

    private final ExpansionRules rules;
    /** Several lookups may fill it at once. */
    private final Map<AliasEnt, Place> places = Collections.synchronizedMap(new IdentityHashMap<>());

    private final Map<String, AliasEnt> entered = new HashMap<>();
    private final Deque<OpenAlias> path = new ArrayDeque<>();
    private final List<Route> roots = new ArrayList<>();
    private MemberText written = new MemberText("", null);
    private Destination member = Members.NOWHERE;
    private long steps;

    public RouteRecorder(ExpansionRules rules) {
        this.rules = rules;
    }

    public void locate(AliasEnt alias, Place place) {
        places.put(alias, place);
    }

    public List<Route> routes() {
        return roots;
    }

    void onBegin(Query query) {
        written = new MemberText(query.text(), null);
        member = query.member();
    }

    void onMember(Destination next) {
        written = path.getLast().members().next();
        member = next;
    }

    void onEnter(String name, AliasEnt alias) {
        entered.put(AsciiCase.fold(name), alias);
        path.addLast(new OpenAlias(written, reasons(name, null), alias, membersOf(alias), new ArrayList<>()));
    }

    private Iterator<MemberText> membersOf(AliasEnt alias) {
        Place place = places.get(alias);
        List<@Nullable Path> files = place == null ? List.of() : place.includedFrom();
        ListIterator<String> all = alias.members().listIterator();
        return Members.writtenInEffect(alias)
                .map(text -> {
                    // Find the member's position: some are not in effect, and a refusal joins all after it.
                    String next = all.next();
                    while (!text.equals(next) && !text.startsWith(next + ", ")) {
                        next = all.next();
                    }
                    return new MemberText(text, place == null ? null : files.get(all.previousIndex()));
                })
                .iterator();
    }

    void onLeave() {
        OpenAlias done = path.removeLast();
        add(done.written(), done.alias(), done.reasons(), done.routes());
    }

    void onSeen(String name) {
        add(written, Objects.requireNonNull(entered.get(AsciiCase.fold(name))), reasons(name, "seen"), List.of());
    }

    void onLoop(String name, boolean isSelf) {
        end(new Destination.LocalUser(name), reasons(name, isSelf ? "self" : "loop"));
    }

    void onNoAlias(NameSearch search) {
        if (member instanceof Destination.Include) {
            end(member, List.of("missing"));
        } else if (search.names().isEmpty()) {
            end(search.otherwise(), member instanceof Destination.LocalUser ? List.of("escaped") : List.of());
        } else {
            end(search.otherwise(), reasons(search.otherwise().value(), "no-alias"));
        }
    }

    /** The {@link Route#reasons()} that led from the member to this name, and then {@code last}. */
    private List<String> reasons(String name, @Nullable String last) {
        boolean isAsWritten = path.isEmpty() && name.equals(written.text());
        List<String> reasons = new ArrayList<>(isAsWritten ? List.of() : stepsTo(name));
        reasons.addAll(last == null ? List.of() : List.of(last));
        return reasons;
    }

    private List<String> stepsTo(String name) {
        String local = member instanceof Destination.Address ? rules.localName(member.value()) : member.value();
        if (local == null) {
            return List.of();
        }
        if (!NameSearch.ofMember(member, rules).names().contains(name)) {
            return List.of("catch-all");
        }
        boolean hasDomain = member instanceof Destination.Address && name.indexOf('@') >= 0;
        List<String> taken = new ArrayList<>();
        if (member instanceof Destination.Address && !hasDomain) {
            taken.add("local-domain");
        }
        if (!local.equals(hasDomain ? name.substring(0, name.lastIndexOf('@')) : name)) {
            taken.add("extension");
        }
        return taken;
    }

    private void end(Destination destination, List<String> reasons) {
        add(new Route(written.text(), null, null, 0, reasons, destination, List.of(), written.includedFrom()));
    }

    private void add(MemberText step, AliasEnt alias, List<String> reasons, List<Route> routes) {
        Place place = places.get(alias);
        add(new Route(
                step.text(),
                alias.name(),
                place == null ? null : place.file(),
                place == null ? 0 : place.line(),
                reasons,
                null,
                routes,
                step.includedFrom()));
    }

    private void add(Route route) {
        if (++steps > MOST_STEPS) {
            throw new AliasLimitException(
                    "the heap cannot hold the routes, at " + Excerpt.quoted(route.text()) + "; raise -Xmx");
        }
        (path.isEmpty() ? roots : path.getLast().routes()).add(route);
    }
}
