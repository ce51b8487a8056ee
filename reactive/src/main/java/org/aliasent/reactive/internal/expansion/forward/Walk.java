package org.aliasent.reactive.internal.expansion.forward;

import java.util.function.Function;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.expansion.names.NameSearch;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.jspecify.annotations.Nullable;

/** Work that looks nothing up itself: {@link #answer} it for as long as a name is {@link #wanted}. */
public interface Walk {

    /** The searches that it starts from. */
    Stream<NameSearch> roots();

    /** The name that must be looked up before it can go on, or null at the end. */
    @Nullable
    String wanted();

    void answer(@Nullable AliasEnt alias);

    /** Answers it to its end at once, with a lookup that need not wait. Blocks. */
    default void answerAll(Function<String, @Nullable AliasEnt> lookup) {
        for (String name = wanted(); name != null; name = wanted()) {
            BlockingCall.stopIfCancelled();
            answer(lookup.apply(name));
        }
    }
}
