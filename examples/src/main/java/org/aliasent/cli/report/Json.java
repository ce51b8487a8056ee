package org.aliasent.cli.report;

import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import org.aliasent.Destination;

/** Writes a record as one line of JSON. */
public final class Json {

    /** The commands give every kind of destination the same two fields. */
    @JsonIncludeProperties({"kind", "value"})
    @JsonPropertyOrder({"kind", "value"})
    interface DestinationFields {
        @JsonProperty
        String value();
    }

    private static final ObjectMapper MAPPER = new ObjectMapper().addMixIn(Destination.class, DestinationFields.class);

    private Json() {}

    public static String of(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
