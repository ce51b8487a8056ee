package org.aliasent.reactive.internal.expansion.forward;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException.Advice;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.Recipient;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.expansion.names.NameSearch;
import org.aliasent.reactive.internal.expansion.names.Query;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/**
 * A depth-first walk from some names to their destinations. Each alias is looked up and walked once, so the cost
 * follows the size of the graph and not the number of its paths.
 */
public final class Expansion implements Walk {

    private static final long MOST_WALKED_IN_VAIN = 2_000_000;

    private enum State {
        ABSENT,
        ON_PATH,
        FINISHED
    }

    private record Visit(String foldedName, Iterator<Destination> members) {}

    private final List<String> roots;
    private int rootsBegun;
    private final ExpansionRules rules;
    private final @Nullable RouteRecorder recorder;
    private final boolean isSurvey;
    private final Deque<Visit> path = new ArrayDeque<>(4);
    private Map<String, Destination> found = new LinkedHashMap<>();
    private Map<String, State> states = new HashMap<>();
    private String root = "";
    private @Nullable Query query;
    private @Nullable String aliasOfRoot;
    private boolean metLoop;
    private long steps;
    private long walkedInVain;
    private @Nullable NameSearch search;
    private @Nullable String wanted;

    public Expansion(List<String> roots, ExpansionRules rules) {
        this(roots, rules, null, false);
    }

    /** A survey walks for its recorder alone: it skips a root that it has met, and keeps no destinations. */
    public Expansion(List<String> roots, ExpansionRules rules, @Nullable RouteRecorder recorder, boolean isSurvey) {
        this.isSurvey = isSurvey;
        this.recorder = recorder;
        this.roots = roots;
        this.rules = rules;
        walk();
    }

    /** Makes the whole walk at once, with a lookup that need not wait. Blocks. */
    public static List<Destination> of(String root, ExpansionRules rules, Function<String, @Nullable AliasEnt> lookup) {
        Expansion walk = new Expansion(List.of(root), rules);
        walk.answerAll(lookup);
        return walk.destinations();
    }

    @Override
    public Stream<NameSearch> roots() {
        return roots.stream().map(name -> queryOf(name).search());
    }

    private Query queryOf(String name) {
        return isSurvey ? Query.ofAlias(name, rules) : Query.of(name, rules);
    }

    @Override
    public @Nullable String wanted() {
        return wanted;
    }

    @Override
    public void answer(@Nullable AliasEnt alias) {
        String name = Objects.requireNonNull(wanted);
        wanted = null;
        if (alias == null) {
            states.put(AsciiCase.fold(name), State.ABSENT);
            continueSearch(Objects.requireNonNull(search));
        } else {
            enter(name, alias);
        }
        walk();
    }

    public List<Destination> destinations() {
        return new ArrayList<>(found.values());
    }

    /** What a finished walk from one name says of that recipient. */
    public Recipient recipient() {
        return Objects.requireNonNull(query).toRecipient(aliasOfRoot, destinations(), rules);
    }

    private void walk() {
        while (wanted == null) {
            Visit visit = path.peekLast();
            if (visit != null && visit.members().hasNext()) {
                follow(visit.members().next());
            } else if (visit != null) {
                states.put(path.removeLast().foldedName(), State.FINISHED);
                record(RouteRecorder::onLeave);
            } else if (rootsBegun < roots.size()) {
                begin(roots.get(rootsBegun++));
            } else {
                return;
            }
        }
    }

    private void begin(String name) {
        if (isSurvey) {
            if (states.get(AsciiCase.fold(name)) == State.FINISHED) {
                return;
            }
            // A new map, because clear() takes as long as the largest list was.
            found = new LinkedHashMap<>();
        } else if (metLoop) {
            // Where a loop ends depends on where it was entered, so this name cannot build on the walks before.
            walkedInVain += steps;
            if (walkedInVain > MOST_WALKED_IN_VAIN) {
                throw overLimit(
                        "and the names after it walks the same loops again and again; mend the loops that a check shows",
                        null);
            }
            steps = 0;
            states = new HashMap<>();
            metLoop = false;
        }
        root = name;
        Query asked = queryOf(name);
        query = asked;
        record(routes -> routes.onBegin(asked));
        continueSearch(asked.search());
    }

    private void enter(String name, AliasEnt alias) {
        if (path.size() >= rules.maxDepth()) {
            throw overLimit(
                    "goes more than " + rules.maxDepth() + " aliases deep, at " + Excerpt.quoted(name),
                    new Advice("raise", "maxExpansionDepth"));
        }
        aliasOfRoot = path.isEmpty() ? name : aliasOfRoot;
        String folded = AsciiCase.fold(name);
        record(routes -> routes.onEnter(name, alias));
        states.put(folded, State.ON_PATH);
        path.addLast(new Visit(folded, Members.inEffect(alias).iterator()));
    }

    private void follow(Destination member) {
        steps++;
        record(routes -> routes.onMember(member));
        if (namesSomebody(member, root, rules)) {
            continueSearch(NameSearch.ofMember(member, rules));
        }
    }

    /** False for a member that is only a comment or empty quotes. Throws for an include that was not read. */
    public static boolean namesSomebody(Destination member, String expanded, ExpansionRules rules) {
        if (member instanceof Destination.Include include && !rules.allowsMissingIncludes()) {
            throw new AliasUnavailableException("expanding " + Excerpt.quoted(expanded) + " meets the include "
                    + Excerpt.quoted(include.path()) + ", which its service did not read");
        }
        return !(member instanceof Destination.LocalUser nobody && nobody.name().isEmpty());
    }

    /** Tries the names in turn, until one settles where the mail goes or must be looked up. */
    private void continueSearch(NameSearch names) {
        for (String name : names.names()) {
            String folded = AsciiCase.fold(name);
            State state = states.get(folded);
            if (state == null) {
                search = names;
                wanted = name;
                return;
            }
            if (state == State.FINISHED) {
                record(routes -> routes.onSeen(name));
                return;
            }
            if (state == State.ON_PATH) {
                boolean isSelf = folded.equals(path.getLast().foldedName());
                metLoop |= !isSelf;
                if (!names.passesOver(name)) {
                    record(routes -> routes.onLoop(name, isSelf));
                    add(new Destination.LocalUser(name));
                    return;
                }
            }
        }
        record(routes -> routes.onNoAlias(names));
        add(names.otherwise());
    }

    private void record(Consumer<RouteRecorder> step) {
        if (recorder != null) {
            step.accept(recorder);
        }
    }

    private void add(Destination destination) {
        found.putIfAbsent(identity(destination), destination);
        if (found.size() > rules.maxDestinations()) {
            throw overLimit(
                    "gives more than " + rules.maxDestinations() + " destinations",
                    new Advice("raise", "maxDestinations"));
        }
    }

    /**
     * A key for a destination that ignores case wherever mail does. It is a String, because a HashMap keeps colliding
     * keys fast only if they are comparable.
     */
    public static String identity(Destination destination) {
        if (destination instanceof Destination.LocalUser user) {
            return "\\" + AsciiCase.fold(user.name());
        }
        if (destination instanceof Destination.Address address) {
            return "@" + AsciiCase.fold(address.address(), address.address().lastIndexOf('@'));
        }
        return destination.kind() + ":" + destination.value();
    }

    private AliasLimitException overLimit(String what, @Nullable Advice advice) {
        return new AliasLimitException("expanding " + Excerpt.quoted(root) + " " + what, advice, null, null);
    }
}
