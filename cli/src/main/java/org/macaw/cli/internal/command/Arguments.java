package org.macaw.cli.internal.command;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.macaw.Method;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.internal.text.TextFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The grammar of the command line. */
@Command(
    name = "macaw",
    description = "Solves performance models, exactly and by approximation.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw examples",
      "  macaw examples cache > cache.macaw",
      "  macaw solve cache.macaw --set users=20",
      "  macaw compare cache.macaw --measure response",
      "  macaw transient cache.macaw --times 1,5,10 --csv",
      "  macaw solve --help",
      "",
      "Exit status: 0 solved, 2 wrong model or command, 3 this run could not solve it."
    })
final class Arguments {
  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          SolveCommand.class,
          CompareCommand.class,
          TransientCommand.class,
          SweepCommand.class,
          MergeCommand.class,
          FindCommand.class,
          SensitivityCommand.class,
          ExplainCommand.class,
          CheckCommand.class,
          ExportCommand.class,
          ExamplesCommand.class,
          CompletionCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Arguments() {}

  /** Describing a command by reflection takes time, so one that is named is the only one. */
  static CommandLine parser(String[] args) {
    CommandLine parser = new CommandLine(new Arguments());
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(parser::addSubcommand);
    parser
        .setExpandAtFiles(false)
        .registerConverter(String.class, TextFiles::normalize)
        .registerConverter(long.class, Arguments::wholeNumber)
        .registerConverter(double.class, Arguments::number)
        .registerConverter(Shard.class, Shard::parse)
        .registerConverter(Method.class, oneOf("method", Method.values()))
        .registerConverter(ExportFormat.class, oneOf("format", ExportFormat.values()))
        .registerConverter(
            ExportCommand.Subject.class, oneOf("export", ExportCommand.Subject.values()));
    parser.getCommandSpec().version("macaw " + release());
    return parser;
  }

  static String release() {
    return Objects.requireNonNullElse(
        Arguments.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  /** Says what is wrong with a command line, and where to read more. */
  static String describe(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    String hint = "";
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (!word.startsWith("-") && !command.getSubcommands().isEmpty()) {
        return unknown("command", word, command.getSubcommands().keySet());
      }
      hint = NearestName.hint(word, command.getCommandSpec().optionsMap().keySet());
    }
    return problem.getMessage()
        + hint
        + "\nSee '"
        + command.getCommandSpec().qualifiedName()
        + " --help'.";
  }

  private static long wholeNumber(String word) {
    try {
      return new BigDecimal(word).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new TypeConversionException(
          "'"
              + word
              + "' is not a whole number such as 5000 or 1e6"
              + Characters.whyNoNumber(word));
    }
  }

  private static double number(String word) {
    try {
      return new BigDecimal(word).doubleValue();
    } catch (NumberFormatException e) {
      throw new TypeConversionException(
          "'" + word + "' is not a number such as 0.01 or 1e-3" + Characters.whyNoNumber(word));
    }
  }

  private static <T extends Enum<T>> ITypeConverter<T> oneOf(String kind, T[] choices) {
    List<String> names = Stream.of(choices).map(Object::toString).toList();
    return word -> {
      if (!names.contains(word)) {
        throw new TypeConversionException(unknown(kind, word, names));
      }
      return choices[names.indexOf(word)];
    };
  }

  static String unknown(String kind, String word, Collection<String> known) {
    return "no "
        + kind
        + " is called '"
        + word
        + "' (there are "
        + String.join(", ", known)
        + ")"
        + NearestName.hint(word, known);
  }
}
