package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfiniteRewardTest {
  @Test
  void everyFormatShowsIt(@TempDir Path folder) throws IOException {
    String text =
        """
        ctmc
        module Job
          s : [0..2];
          [] s=0 -> 1 : (s'=1) + 2 : (s'=2);
        endmodule
        rewards true : 1; endrewards
        """;
    String model = Files.writeString(folder.resolve("job.sm"), text).toString();
    String property = "R=? [ F s=1 ]";
    Run table = Run.macaw("solve", model, "--property", property);
    assertThat(table.out()).contains("Infinity");
    assertThat(table.err()).contains("is infinite").doesNotContain("deadlock");
    assertThat(Run.macaw("solve", model, "--property", property, "--csv").out())
        .contains(",Infinity,");
    Run json = Run.macaw("solve", model, "--property", property, "--json");
    assertThat(json.json().findValue("value").asText()).isEqualTo("Infinity");
  }
}
