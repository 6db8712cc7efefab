package org.macaw.benchmarks;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs the suites named on the command line, from the project's root. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommandsRepeatable = true,
    subcommands = {
      CoreSuite.class,
      MacSuite.class,
      LocalSuite.class,
      LatencySuite.class,
      EngineSuite.class,
      PrismTestsSuite.class,
      SimulationSuite.class,
      UpgradeSuite.class,
      CalibrationSuite.class,
      HuntSuite.class,
      CasesSuite.class,
      CasaleSuite.class,
      NetworksSuite.class,
      LayeredSuite.class,
      ReplicasSuite.class,
      LayeredFilesSuite.class,
      LqsimSuite.class,
      ReadingSuite.class,
      ParsingSuite.class,
      SweepSuite.class,
      PetriResultsSuite.class,
      PaperSuite.class
    })
public final class Benchmarks {
  private Benchmarks() {}

  /** Prints each suite's tables. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }
}
