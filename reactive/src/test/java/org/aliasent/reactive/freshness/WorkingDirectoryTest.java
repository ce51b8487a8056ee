package org.aliasent.reactive.freshness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.ChildJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A deployment may put a new folder in the place of the working directory. The kernel would go on resolving a relative
 * path in the old one, so a file could be checked in one folder and read in the other.
 */
class WorkingDirectoryTest {

    @TempDir
    Path top;

    private void writeFolder(String name, String member, String services) throws IOException {
        Path folder = Files.createDirectory(top.resolve(name));
        Files.writeString(folder.resolve("aliases"), "root: " + member + ", :include:list\n");
        Files.writeString(folder.resolve("list"), member + "-included\n");
        Files.writeString(folder.resolve("nsswitch.conf"), "aliases: " + services + "\n");
    }

    @Test
    void everyRelativePathLeadsIntoTheNewFolder() throws Exception {
        writeFolder("mail", "ann", "files");
        writeFolder("next", "bob", "files files");
        ProcessBuilder jvm = ChildJvm.of(ChildJvm.classPath(), List.of(), SwapsItsFolder.class);

        assertThat(ChildJvm.outputOf(jvm.directory(top.resolve("mail").toFile())))
                .isEqualTo("""
                        [ann, ann-included] [[ann, ann-included]]
                        [bob, bob-included] [[bob, bob-included], [bob, bob-included]]
                        """);
    }

    static final class SwapsItsFolder {
        public static void main(String[] none) throws IOException {
            Path here = Path.of("").toAbsolutePath();
            try (Aliases aliases = Aliases.builder()
                    .file(Path.of("aliases"))
                    .nsswitchConf(Path.of("nsswitch.conf"))
                    .maxStaleness(Duration.ZERO)
                    .build()) {
                print(aliases);
                Files.move(here, here.resolveSibling("previous"));
                Files.move(here.resolveSibling("next"), here);
                print(aliases);
            }
        }

        private static void print(Aliases aliases) {
            System.out.println(aliases.byName("root").block().members() + " "
                    + aliases.entries().map(AliasEnt::members).collectList().block());
        }
    }
}
