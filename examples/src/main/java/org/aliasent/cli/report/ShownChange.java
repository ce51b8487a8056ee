package org.aliasent.cli.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.aliasent.AliasChange;
import org.aliasent.AliasEnt;
import org.jspecify.annotations.Nullable;

/**
 * A change as {@code watch} and {@code serve} show it.
 *
 * @param entry the entry as it now is, or last was
 * @param before null unless it was modified
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ShownChange(
        String change,
        @JsonUnwrapped AliasEnt entry,
        @Nullable AliasEnt before) {

    public static ShownChange of(AliasChange change) {
        if (change instanceof AliasChange.Modified modified) {
            return new ShownChange(change.kind(), modified.after(), modified.before());
        }
        AliasEnt entry =
                change instanceof AliasChange.Added added ? added.entry() : ((AliasChange.Removed) change).entry();
        return new ShownChange(change.kind(), entry, null);
    }
}
