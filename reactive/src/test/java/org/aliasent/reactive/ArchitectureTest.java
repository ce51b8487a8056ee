package org.aliasent.reactive;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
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

/** The table of groups in docs/architecture.md is the rule. */
class ArchitectureTest {

    private static final String FACADE = "org.aliasent.reactive";
    private static final String INTERNAL = FACADE + ".internal.";

    @Test
    void eachGroupImportsOnlyThoseAboveItAndTheParserIsPure() throws IOException {
        List<String> groups = Pattern.compile("(?m)^\\| `([a-z]+)` \\|.*\\| `[A-Z]")
                .matcher(Files.readString(Path.of("../docs/architecture.md")))
                .results()
                .map(row -> INTERNAL + row.group(1) + "..")
                .collect(Collectors.toCollection(ArrayList::new));
        assertThat(groups).hasSizeLessThanOrEqualTo(8);
        groups.add(FACADE);
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(FACADE);

        classes().should().resideInAnyPackage(groups.toArray(String[]::new)).check(classes);
        for (int group = 0; group < groups.size() - 1; group++) {
            noClasses()
                    .that()
                    .resideInAPackage(groups.get(group))
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(
                                    groups.subList(group + 1, groups.size()).toArray(String[]::new))
                            // It is a value, which the wiring makes.
                            .and(DescribedPredicate.not(type(Aliases.Status.class))))
                    .check(classes);
        }
        slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(classes);
        noClasses()
                .that()
                .resideOutsideOfPackages(INTERNAL + "lint..", INTERNAL + "wiring")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(INTERNAL + "lint..")
                .check(classes);
        noClasses()
                .that()
                .resideInAPackage(INTERNAL + "parser..")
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
