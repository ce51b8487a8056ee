package org.aliasent.reactive.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The root is checkout/srv, and the aliases file is beside it, in checkout/mail. */
class RootedAtTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @BeforeEach
    void checkOut() throws IOException {
        box.write("secret", "s3cret\n");
        box.write("checkout/other", "s3cret\n");
        box.write("checkout/srv/.git/config", "s3cret\n");
        box.write("checkout/srv/etc/list", "ann\n");
        box.write("checkout/mail/list", "ann\n");
        Files.createSymbolicLink(box.folder.resolve("checkout/srv/etc/out"), box.folder.resolve("secret"));
        Files.createSymbolicLink(box.folder.resolve("checkout/srv/etc/in"), Path.of("../../mail/list"));
    }

    private Aliases rooted(UnaryOperator<Aliases.Builder> source) {
        return box.build(builder ->
                source.apply(builder).includePolicy(IncludePolicy.rootedAt(box.folder.resolve("checkout/srv"))));
    }

    private Aliases including(String path) {
        Path file = box.write("checkout/mail/aliases", "a: :include:" + path + "\n");
        return rooted(builder -> builder.file(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/etc/list", "/../etc/list", "/etc/in", "list", "../srv/etc/list"})
    void whatIsBelowTheRootOrBesideTheFileIsRead(String path) {
        assertThat(all(including(path).expand("a"))).containsExactly(new Destination.LocalUser("ann"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../secret", "../../missing", "../other", "/etc/out", "/.git/config", "/.GIT/config"})
    void allElseIsRefusedWhetherItExistsOrNot(String path) {
        Aliases aliases = including(path);

        assertThatThrownBy(() -> all(aliases.expand("a"))).hasMessageFindingMatch("leads out of|nothing in .git");
        assertThat(all(aliases.entries()).toString() + all(aliases.diagnostics()))
                .doesNotContain("s3cret");
    }

    @Test
    void anAliasesFileThatIsALinkOutOfBothIsRefused() throws IOException {
        Path link = Files.createSymbolicLink(
                box.folder.resolve("checkout/mail/aliases"), box.write("elsewhere", "a: s3cret\n"));
        Aliases aliases = rooted(builder -> builder.file(link));

        assertThatThrownBy(() -> aliases.byName("a").block()).hasMessageContaining("leads out of");
        assertThatThrownBy(() -> all(aliases.entries())).hasMessageContaining("leads out of");
    }

    @Test
    void contentHasNoFolderOfItsOwn() {
        String label = box.folder.resolve("aliases").toString();
        Aliases aliases = rooted(builder -> builder.content(label, "a: :include:secret\n".getBytes(UTF_8)));

        assertThatThrownBy(() -> all(aliases.expand("a"))).hasMessageContaining("leads out of");
    }
}
