package org.aliasent.reactive.internal.lint.routes;

import java.util.List;
import org.aliasent.reactive.internal.lint.rule.Rule;

/** The rules of this package. */
public final class RouteRules {

    private RouteRules() {}

    public static List<Rule> create() {
        return List.of(
                new Loop(),
                new DeepChain(),
                new EscapedAlias(),
                new ForwardedSelf(),
                new ReservedUser(),
                new AddressExtension(),
                new AddressAsName(),
                new CaseVariant(),
                new StaleDatabase());
    }
}
