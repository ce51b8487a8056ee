package org.aliasent.reactive.internal.expansion;

import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.jspecify.annotations.Nullable;

/** Work that looks nothing up itself: {@link #answer} it for as long as a name is {@link #wanted}. */
interface Walk {

    /** The searches that it starts from. */
    Stream<NameSearch> roots();

    /** The name that must be looked up before it can go on, or null at the end. */
    @Nullable
    String wanted();

    void answer(@Nullable AliasEnt alias);
}
