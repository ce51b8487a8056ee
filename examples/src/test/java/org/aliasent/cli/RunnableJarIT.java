package org.aliasent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

class RunnableJarIT {

    @Test
    void aNewerJavaGetsTheClassesThatVertxHasForIt() throws IOException {
        try (JarFile jar = new JarFile(
                new File(System.getProperty("basedir"), "target/aliasent.jar"),
                false,
                JarFile.OPEN_READ,
                Runtime.Version.parse("25"))) {
            assertThat(jar.versionedStream()
                            .filter(entry -> entry.getName().startsWith("io/vertx/core/"))
                            .map(JarEntry::getRealName))
                    .anyMatch(name -> name.startsWith("META-INF/versions/"));
        }
    }
}
