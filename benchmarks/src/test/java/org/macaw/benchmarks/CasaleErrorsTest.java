package org.macaw.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CasaleErrorsTest {
  @Test
  void randomModelsAreRightToTenDigits() {
    CasaleErrors errors = CasaleErrors.measure(1, 50, false);
    assertThat(errors.cmva()).isLessThan(1e-10);
    assertThat(errors.mva()).isLessThan(1e-10);
  }

  @Test
  void soAreThoseThatTextbookMvaGetsWrong() {
    CasaleErrors errors = CasaleErrors.measure(2, 10, true);
    assertThat(errors.textbook()).isGreaterThan(CasaleErrors.FAILURE);
    assertThat(errors.cmva()).isLessThan(1e-10);
    assertThat(errors.mva()).isLessThan(1e-10);
  }
}
