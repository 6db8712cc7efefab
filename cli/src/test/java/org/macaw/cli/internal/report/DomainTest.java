package org.macaw.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DomainTest {
  @Test
  void parametersThatMoveTogetherOrStandStillMakeOneDimension() {
    List<Map<String, String>> mix =
        List.of(
            ImmutableMap.of("cores", "2", "a", "1", "b", "9"),
            ImmutableMap.of("cores", "2", "a", "2", "b", "8"));

    assertThat(Domain.of(mix, Map.of()).dimensions())
        .containsExactly(new Domain.Dimension("a", List.of("1", "2")));
  }

  @Test
  void aSinglePointStillHasADimension() {
    assertThat(Domain.of(List.of(ImmutableMap.of("a", "1", "b", "2")), Map.of()).dimensions())
        .hasSize(1);
  }
}
