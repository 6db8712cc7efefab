package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrismCommandsTest {
  @TempDir Path directory;

  private String write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text).toString();
  }

  @Test
  void propertiesComeFromFilesAndOptions() throws IOException {
    String model =
        write(
            "ring.prism",
            "ctmc const n; module M x : [1..n]; [] true -> (x'=mod(x,n)+1); endmodule");
    String file = write("ring.props", "const k; \"low\": S=? [ x<=k ];");
    JsonNode answer =
        Run.macaw(
                "solve",
                model,
                "--json",
                "--set",
                "n=8",
                "--set",
                "k=2",
                "--properties",
                file,
                "--property",
                "S=? [ x=min(k,n) ]",
                "--property",
                "1-\"low\"")
            .json();
    assertThat(answer.get("reason").asText()).contains("fits in memory");
    assertThat(answer.get("measures").fieldNames())
        .toIterable()
        .containsExactly("low", "S=? [ x=min(k,n) ]", "1-\"low\"");
    assertThat(answer.get("measures").get("low").get("value").asDouble())
        .isCloseTo(0.25, within(1e-9));
  }

  @Test
  void otherModelsTakeNoProperties() throws IOException {
    Run run =
        Run.macaw(
            "solve",
            write("a.macaw", "automaton A { a -> a : rate 1 }"),
            "--property",
            "S=? [ true ]");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("are for PRISM models");
  }
}
