package org.aliasent.reactive.internal.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;

/** One syntax for members: the library asks the same question that users ask of an entry. */
public final class Members {

    private Members() {}

    public static Destination classify(String member) {
        return new AliasEnt("", List.of(member), true).destinations().get(0);
    }

    static Destination classify(byte[] member, int end) {
        return classify(new String(member, 0, end, UTF_8));
    }
}
