package org.aliasent.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds "Use it from" to the outside projects, which run what it shows. A comment names the file of each block. */
class UseItFromTest {

    private static final Path ROOT = Path.of("..");
    private static final String DEPENDENCY = "(?s)<dependency>\\s*<groupId>(.*?)</groupId>\\s*"
            + "<artifactId>(.*?)</artifactId>\\s*(?:<version>(.*?)</version>)?";

    /** {@link ManualTest} runs this block. */
    private static final String FIRST_LOOKUP = "try (Aliases aliases = Aliases.text(";

    record Block(String file, String language, String text) {
        @Override
        public String toString() {
            return language + " from " + file;
        }
    }

    private static List<Block> blocks() throws IOException {
        return matches("(?s)(?:<!-- (\\S+) -->\n)?```(\\w+)\n(.*?)```", read("docs/use-it-from.md"))
                .map(block -> new Block(block.group(1), block.group(2), block.group(3)))
                .toList();
    }

    static Stream<Block> code() throws IOException {
        return blocks().stream()
                .filter(block -> !List.of("gradle", "text").contains(block.language()))
                .filter(block -> !block.text().startsWith(FIRST_LOOKUP));
    }

    @ParameterizedTest
    @MethodSource("code")
    void aBlockIsPartOfAnOutsideProject(Block block) throws IOException {
        assertThat(block.file()).as("the comment that names its file").startsWith(".ci/outside/");
        assertThat(unindented(read(block.file()))).contains(unindented(block.text()));
    }

    static List<String> poms() throws IOException {
        try (Stream<Path> projects = Files.list(ROOT.resolve(".ci/outside"))) {
            return projects.filter(Files::isDirectory)
                    .map(project -> ROOT.relativize(project.resolve("pom.xml")).toString())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("poms")
    void aProjectDependsOnItsSnippetAndNothingElse(String pom) throws IOException {
        // The one profile puts older versions in place of the same dependencies.
        String project =
                read(pom).replaceAll("(?s)<id>older</id>\\s*<dependencyManagement>.*?</dependencyManagement>", "");
        String dependencies = String.join(
                "\n",
                matches("(?s)<(parent|dependencyManagement|dependencies)>.*?</\\1>", project)
                        .map(MatchResult::group)
                        .toList());

        assertThat(blocks())
                .filteredOn(block -> pom.equals(block.file()))
                .map(block -> unindented(block.text()))
                .containsExactly(unindented(dependencies));
    }

    @Test
    void eachGradleSnippetNamesWhatTheMavenSnippetBeforeItDoes() throws IOException {
        List<Block> blocks = blocks();
        assertThat(blocks).map(Block::language).contains("gradle");
        for (int at = 1; at < blocks.size(); at++) {
            if (blocks.get(at).language().equals("gradle")) {
                assertThat(matches("\"(.*?)(!!)?\"", blocks.get(at).text()).map(found -> found.group(1)))
                        .containsExactlyInAnyOrderElementsOf(
                                coordinates(blocks.get(at - 1).text()));
            }
        }
    }

    private static List<String> coordinates(String maven) {
        return matches(DEPENDENCY, maven)
                .map(found ->
                        found.group(1) + ":" + found.group(2) + (found.group(3) == null ? "" : ":" + found.group(3)))
                .toList();
    }

    private static Stream<MatchResult> matches(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results();
    }

    private static String unindented(String text) {
        return text.strip().replaceAll("\n\\s*", "\n");
    }

    private static String read(String file) throws IOException {
        return Files.readString(ROOT.resolve(file));
    }

    @Test
    void theCommandsUseThePublicApiAlone() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
            for (Path source : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(source)).as("%s", source).doesNotContain(".internal.");
            }
        }
    }
}
