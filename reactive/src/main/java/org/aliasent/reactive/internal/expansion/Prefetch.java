package org.aliasent.reactive.internal.expansion;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.members.Members;
import org.aliasent.reactive.internal.text.AsciiCase;
import org.jspecify.annotations.Nullable;

/** Gathers the aliases of some names and all that they lead to, in the order of the names. */
final class Prefetch {

    private final ExpansionRules rules;
    private final Queue<String> wanted = new ArrayDeque<>();
    private final Set<String> asked = new HashSet<>();
    private final Map<String, AliasEnt> aliases = new LinkedHashMap<>();

    Prefetch(List<String> names, ExpansionRules rules) {
        this.rules = rules;
        names.forEach(this::want);
    }

    /** The name to {@link #answer} next, or null at the end. */
    @Nullable
    String wanted() {
        return wanted.peek();
    }

    void answer(@Nullable AliasEnt alias) {
        String name = wanted.remove();
        if (alias != null) {
            aliases.put(AsciiCase.fold(name), alias);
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

    ReverseExpansion reversed() {
        return new ReverseExpansion(List.copyOf(aliases.keySet()), name -> aliases.get(AsciiCase.fold(name)), rules);
    }
}
