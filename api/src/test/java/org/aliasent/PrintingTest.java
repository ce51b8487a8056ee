package org.aliasent;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrintingTest {

    private static final Destination ANN = new Destination.LocalUser("ann");

    @Test
    void aRouteLabelsItsParts() {
        Route member = new Route("ann", null, null, 0, List.of("no such alias"), ANN, List.of(), Path.of("list"));

        assertThat(new Route("OPS", "ops", Path.of("aliases"), 3, List.of(), null, List.of(member)))
                .hasToString("Route[text=OPS, alias=ops, file=aliases, line=3, reasons=[], destination=null, routes=["
                        + "Route[text=ann, alias=null, file=null, line=0, reasons=[no such alias], destination=" + ANN
                        + ", routes=[], includedFrom=list]], includedFrom=null]");
    }

    @Test
    void aDeliveryChangeLabelsItsParts() {
        assertThat(new DeliveryChange("ops", List.of(ANN), List.of()))
                .hasToString("DeliveryChange[name=ops, kind=modified, gained=[" + ANN + "], lost=[]]");
    }
}
