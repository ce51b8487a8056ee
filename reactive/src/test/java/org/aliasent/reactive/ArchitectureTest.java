package org.aliasent.reactive;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The table of packages in docs/architecture.md is the rule. */
class ArchitectureTest {

    private static final String FACADE = "org.aliasent.reactive";
    private static final String INTERNAL = FACADE + ".internal.";

    @Test
    void eachPackageImportsOnlyThoseAboveItAndTheParserIsPure() throws IOException {
        List<String> layers = Pattern.compile("(?m)^\\| `([a-z.]+)` \\|.*\\| `[A-Z]")
                .matcher(Files.readString(Path.of("../docs/architecture.md")))
                .results()
                .map(row -> INTERNAL + row.group(1))
                .collect(Collectors.toCollection(ArrayList::new));
        layers.add(FACADE);
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(FACADE);

        assertThat(classes.stream().map(type -> type.getPackageName()).distinct())
                .containsExactlyInAnyOrderElementsOf(layers);
        for (int layer = 0; layer < layers.size() - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(layers.get(layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(layers.subList(layer + 1, layers.size()).toArray(String[]::new))
                    .check(classes);
        }
        noClasses()
                .that()
                .resideInAnyPackage(
                        layers.subList(0, layers.indexOf(INTERNAL + "compat")).toArray(String[]::new))
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "reactor..",
                                "org.reactivestreams..",
                                "io.vertx..",
                                "com.sun.jna..",
                                "java.nio.channels..",
                                "java.util.concurrent..")
                        .or(resideInAnyPackage("java.io").and(DescribedPredicate.not(type(Serializable.class))))
                        .or(type(Files.class))
                        .or(type(Thread.class)))
                .check(classes);
    }
}
