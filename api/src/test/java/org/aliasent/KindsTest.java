package org.aliasent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KindsTest {

    @ParameterizedTest
    @CsvSource({
        "\\ann, user, ann",
        "Jo <jo@example.org>, address, jo@example.org",
        "/var/mail/x, file, /var/mail/x",
        "|prog, command, prog",
        ":include:/x, include, /x",
        ":fail: gone, reject, gone"
    })
    void aDestinationSaysWhatItIs(String member, String kind, String value) {
        assertThat(new AliasEnt("a", List.of(member), true).destinations())
                .extracting(Destination::kind, Destination::value)
                .containsExactly(tuple(kind, value));
    }

    @Test
    void aChangeSaysWhatItIs() {
        AliasEnt entry = new AliasEnt("a", List.of("b"), true);

        assertThat(List.<AliasChange>of(
                        new AliasChange.Added(entry),
                        new AliasChange.Removed(entry),
                        new AliasChange.Modified(entry, entry)))
                .extracting(AliasChange::kind)
                .containsExactly("added", "removed", "modified");
    }

    @ParameterizedTest
    @CsvSource({"451 later, true", "450, true", "4.2.1 full, true", "550 gone, false", "4000 staff, false", "'', false"
    })
    void aRefusalWithA4xxCodeIsTemporary(String message, boolean temporary) {
        assertThat(new Destination.Reject(message).temporary()).isEqualTo(temporary);
    }
}
