package org.aliasent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipientTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                     | 550 | ''
            left in May            | 550 | left in May
            551 moved              | 551 | moved
            550 5.1.1 no such user | 550 | no such user
            5.7.0:554 go away      | 554 | go away
            4.2.2 mailbox full     | 451 | mailbox full
            452                    | 452 | ''
            250 is no refusal      | 550 | 250 is no refusal
            5000 members left      | 550 | 5000 members left
            4.2.1 550 at odds      | 451 | at odds
            """)
    void aRefusalHasItsCodeApartFromItsText(String message, int code, String text) {
        assertThat(new Destination.Reject(message))
                .extracting(Destination.Reject::code, Destination.Reject::text)
                .containsExactly(code, text);
    }

    @Test
    void aRefusalsTextIsOneLine() {
        assertThat(new Destination.Reject("550 no\r\n250 OK").text()).isEqualTo("no  250 OK");
    }

    @Test
    void jacksonWritesTheRefusalAndReadsItBack() throws Exception {
        Recipient user = new Recipient(Recipient.Match.USER, "ann", "x", List.of(new Destination.LocalUser("ann")));
        Recipient unknown = new Recipient(Recipient.Match.UNKNOWN, "tom", null, List.of());
        var two = new com.fasterxml.jackson.databind.ObjectMapper();
        var three = new tools.jackson.databind.ObjectMapper();
        String expected = """
                {"match":"UNKNOWN","name":"tom","extension":null,"destinations":[],
                 "refusal":{"message":"550 5.1.1 User unknown","kind":"reject"}}
                """;

        assertThat(List.of(two.writeValueAsString(unknown), three.writeValueAsString(unknown)))
                .map(two::readTree)
                .containsOnly(two.readTree(expected));
        for (Recipient recipient : List.of(user, unknown)) {
            assertThat(two.readValue(three.writeValueAsString(recipient), Recipient.class))
                    .isEqualTo(recipient);
            assertThat(three.readValue(two.writeValueAsString(recipient), Recipient.class))
                    .isEqualTo(recipient);
        }
    }
}
