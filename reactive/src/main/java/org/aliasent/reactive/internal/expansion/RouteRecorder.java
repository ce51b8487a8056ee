package org.aliasent.reactive.internal.expansion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.Route;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;

/** Writes down the steps of an {@link Expansion} of one name, as a tree. */
public final class RouteRecorder {

    /** An alias whose members are being followed, and the step that led to it. */
    private record Open(
            String text, List<String> reasons, AliasEnt alias, Iterator<String> members, List<Route> routes) {}

    private final ExpansionRules rules;
    private final IdentityHashMap<AliasEnt, Place> places = new IdentityHashMap<>();
    private final Map<String, AliasEnt> entered = new HashMap<>();
    private final Deque<Open> path = new ArrayDeque<>();
    private String text;
    private Destination member;
    private @Nullable Route root;

    public RouteRecorder(String name, ExpansionRules rules) {
        this.rules = rules;
        this.text = name;
        this.member = name.indexOf('@') < 0 ? new Destination.LocalUser(name) : new Destination.Address(name);
    }

    public void locate(AliasEnt alias, Place place) {
        places.put(alias, place);
    }

    Route route() {
        return Objects.requireNonNull(root);
    }

    void onMember(Destination next) {
        text = path.getLast().members().next();
        member = next;
    }

    void onEnter(String name, AliasEnt alias) {
        entered.put(AsciiCase.fold(name), alias);
        path.addLast(new Open(
                text, reasons(name, null), alias, Members.writtenInEffect(alias).iterator(), new ArrayList<>()));
    }

    void onLeave() {
        Open done = path.removeLast();
        add(done.text(), done.alias(), done.reasons(), done.routes());
    }

    void onSeen(String name) {
        add(text, Objects.requireNonNull(entered.get(AsciiCase.fold(name))), reasons(name, "seen"), List.of());
    }

    void onLoop(String name, boolean isSelf) {
        end(new Destination.LocalUser(name), reasons(name, isSelf ? "self" : "loop"));
    }

    void onNoAlias(NameSearch search) {
        if (search.names().isEmpty()) {
            end(search.otherwise(), member instanceof Destination.LocalUser ? List.of("escaped") : List.of());
        } else {
            end(search.otherwise(), reasons(search.otherwise().value(), "no-alias"));
        }
    }

    /** What was done to the member to get this name. */
    private List<String> reasons(String name, @Nullable String last) {
        NameSearch own = NameSearch.ofMember(member, rules);
        String local = member instanceof Destination.Address ? rules.localName(member.value()) : member.value();
        List<String> reasons = new ArrayList<>();
        if (local != null && !own.names().contains(name)) {
            reasons.add("catch-all");
        } else if (local != null) {
            boolean hasDomain = member instanceof Destination.Address && name.indexOf('@') >= 0;
            reasons.addAll(member instanceof Destination.Address && !hasDomain ? List.of("local-domain") : List.of());
            reasons.addAll(
                    local.equals(hasDomain ? name.substring(0, name.lastIndexOf('@')) : name)
                            ? List.of()
                            : List.of("extension"));
        }
        reasons.addAll(last == null ? List.of() : List.of(last));
        return reasons;
    }

    private void end(Destination destination, List<String> reasons) {
        add(new Route(text, null, null, 0, reasons, destination, List.of()));
    }

    private void add(String written, AliasEnt alias, List<String> reasons, List<Route> routes) {
        Place place = places.get(alias);
        add(new Route(
                written,
                alias.name(),
                place == null ? null : place.file(),
                place == null ? 0 : place.line(),
                reasons,
                null,
                routes));
    }

    private void add(Route route) {
        if (path.isEmpty()) {
            root = route;
        } else {
            path.getLast().routes().add(route);
        }
    }
}
