package org.aliasent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class EqualityTest {

    private static final Destination ANN = new Destination.LocalUser("ann");

    @Test
    void anAddedAliasIsNotARemovedOne() {
        assertThat(change("added")).isEqualTo(change("added")).isNotEqualTo(change("removed"));
    }

    @Test
    void aMemberOfOneListIsNotThatOfAnother() {
        assertThat(memberOf("lab")).isEqualTo(memberOf("lab")).isNotEqualTo(memberOf("board"));
    }

    @Test
    void aRepairThatMayMoveMailIsNotOneThatMovesNone() {
        assertThat(repair("exim")).isEqualTo(repair("exim")).isNotEqualTo(repair());
    }

    private static DeliveryChange change(String kind) {
        return new DeliveryChange("ops", List.of(ANN), List.of(), kind);
    }

    private static Route memberOf(String list) {
        return new Route("ann", null, null, 0, List.of("no-alias"), ANN, List.of(), Path.of(list));
    }

    private static Repair repair(String... servers) {
        return new Repair(
                Path.of("aliases"), 1, "a: b,,c\n", "a: b,c\n", UTF_8, Set.of("empty-member"), Set.of(servers));
    }
}
