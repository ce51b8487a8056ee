package org.aliasent.reactive.internal.parser.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.aliasent.reactive.internal.parser.grammar.AliasParser;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeTest {

    /** The text has a char for each byte. Every include has two lines. */
    private static List<Tree> trees(String text, int chunk) {
        Path file = Path.of("/aliases");
        List<Tree> trees = new ArrayList<>();
        AliasParser parser = new AliasParser(
                file,
                new ParserOptions(ParserDialect.STANDARD, null, 1 << 20, 1, false),
                (include, includers, atMost) -> "x\ny # z\n".getBytes(UTF_8),
                new TreeBuilder(file, trees::add));
        for (int from = 0; from < text.length(); from += chunk) {
            int to = Math.min(text.length(), from + chunk);
            parser.feed(Chunk.of(text.substring(from, to).getBytes(ISO_8859_1), to == text.length()));
            while (parser.hasWork()) {
                parser.nextBatch();
            }
        }
        return trees;
    }

    private static String describe(Tree tree) {
        return tree.rows().stream()
                .flatMap(row -> row.nodes.stream())
                .filter(node -> !node.is(Node.Type.BLANK) && !node.is(Node.Type.LINE_END))
                .map(node ->
                        node.row.number + " " + node.type + " " + tree.source().substring(node.from(), node.to()))
                .collect(Collectors.joining("; "));
    }

    @Test
    void eachNodeHasItsFileLineAndSpan() {
        List<Tree> trees =
                trees("# top\n\"a\" : Zo\u00eb\n <z@x>, \\\n:include:/list # why\nno colon\nb: \"open, x\n y", 5);

        assertThat(trees)
                .map(TreeTest::describe)
                .containsExactly(
                        "1 COMMENT # top",
                        "1 MEMBER x",
                        "2 MEMBER y; 2 COMMENT # z",
                        "2 NAME \"a\"; 2 COLON :; 2 MEMBER Zo\u00eb; 3 CONTINUATION <z@x>; 3 COMMA ,; 3 BACKSLASH \\; 4 MEMBER :include:/list; 4 COMMENT # why",
                        "5 SKIPPED no colon",
                        "6 NAME b; 6 COLON :; 6 MEMBER \"open; 6 COMMA ,; 6 MEMBER x; 7 MEMBER y");
        assertThat(trees.subList(1, 3))
                .allMatch(tree -> tree.top().file.equals(Path.of("/list"))
                        && tree.head() == trees.get(3).top());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 4096})
    void theTreesHaveEveryByteOfTheFile(int chunk) {
        String[] parts = {
            "a",
            "n: ",
            ",",
            " ",
            "\t",
            "\n",
            "\n",
            "\r\n",
            "\r",
            "\\",
            "#",
            "\"",
            "(",
            ")",
            "<",
            ">",
            ":fail:",
            "\u00e9",
            "\u00c3\u00a9",
            "\u00a0",
            "\u00c2\u00a0",
            "\f",
            "\n\u00ef\u00bb\u00bf"
        };
        Random random = new Random(chunk);
        for (int file = 0; file < 2000; file++) {
            String text =
                    random.ints(30, 0, parts.length).mapToObj(at -> parts[at]).collect(Collectors.joining());

            assertThat(trees(text, chunk).stream()
                            .flatMap(tree -> tree.rows().stream())
                            .flatMap(row -> row.nodes.stream())
                            .map(Node::source)
                            .collect(Collectors.joining()))
                    .isEqualTo(text);
        }
    }
}
