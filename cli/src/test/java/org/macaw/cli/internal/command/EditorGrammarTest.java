package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.macaw.automata.internal.grammar.MacawLexer;

/** The TextMate grammar of the archive. */
class EditorGrammarTest {
  private static final Path EDITOR = Path.of("../src/distribution/editor");

  @Test
  void itsPatternsCompileAndItsRulesExist() throws IOException {
    JsonNode grammar = read("macaw.tmLanguage.json");

    assertThat(patterns(grammar))
        .isNotEmpty()
        .allSatisfy(text -> assertThatCode(() -> Pattern.compile(text)).doesNotThrowAnyException());
    assertThat(grammar.findValuesAsText("include"))
        .allMatch(rule -> grammar.get("repository").has(rule.substring(1)));
  }

  @Test
  void itKnowsEveryKeyword() throws IOException {
    List<String> keywords =
        IntStream.rangeClosed(1, MacawLexer.VOCABULARY.getMaxTokenType())
            .mapToObj(MacawLexer.VOCABULARY::getDisplayName)
            .filter(literal -> literal.matches("'[a-z]+'"))
            .map(literal -> literal.replace("'", ""))
            .toList();
    String patterns = String.join(" ", patterns(read("macaw.tmLanguage.json")));

    assertThat(keywords).contains("automaton");
    assertThat(patterns.split("\\\\.|[^a-z]")).containsAll(keywords);
  }

  @Test
  void theManifestLeadsToIt() throws IOException {
    JsonNode offered = read("package.json").get("contributes");

    assertThat(read(offered.at("/grammars/0/path").asText()).get("scopeName"))
        .isEqualTo(offered.at("/grammars/0/scopeName"));
    assertThat(read(offered.at("/languages/0/configuration").asText()).has("comments")).isTrue();
  }

  private static List<String> patterns(JsonNode grammar) {
    return Stream.of("match", "begin", "end")
        .flatMap(key -> grammar.findValuesAsText(key).stream())
        .toList();
  }

  private static JsonNode read(String name) throws IOException {
    return new ObjectMapper().readTree(EDITOR.resolve(name).toFile());
  }
}
