package org.aliasent.reactive.internal.expansion.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.forward.Walk;
import org.aliasent.reactive.internal.expansion.names.ExpansionRules;
import org.aliasent.reactive.internal.expansion.names.NameSearch;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/** Gathers what lookups give for the names of a listing, in its order, and for all that those lead to. */
public final class Prefetch implements AliasTable, Walk {

    private final List<String> listed;
    private final ExpansionRules rules;
    private final Queue<String> wanted = new ArrayDeque<>();
    private final Set<String> asked = new HashSet<>();
    private final List<AliasEnt> aliases = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();

    public Prefetch(List<String> listed, ExpansionRules rules) {
        this.rules = rules;
        this.listed = listed;
        listed.forEach(this::want);
    }

    @Override
    public Stream<NameSearch> roots() {
        return listed.stream().map(name -> new NameSearch(List.of(name), new Destination.LocalUser(name)));
    }

    @Override
    public @Nullable String wanted() {
        return wanted.peek();
    }

    @Override
    public void answer(@Nullable AliasEnt alias) {
        String name = wanted.remove();
        if (alias != null) {
            numbers.put(AsciiCase.fold(name), aliases.size());
            aliases.add(alias);
            Members.inEffect(alias)
                    .forEach(
                            member -> NameSearch.ofMember(member, rules).names().forEach(this::want));
        }
    }

    private void want(String name) {
        if (!name.isEmpty() && asked.add(AsciiCase.fold(name))) {
            wanted.add(name);
        }
    }

    @Override
    public int size() {
        return aliases.size();
    }

    @Override
    public AliasEnt entry(int alias) {
        return aliases.get(alias);
    }

    @Override
    public int find(String name) {
        return numbers.getOrDefault(AsciiCase.fold(name), NONE);
    }
}
