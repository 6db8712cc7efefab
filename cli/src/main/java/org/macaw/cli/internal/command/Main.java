package org.macaw.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.cli.internal.output.JsonFormat;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Runs one command and turns its outcome into an exit status. */
public final class Main {
  private static final int SOLVED = 0;
  private static final int DEFECT = 1;
  private static final int WRONG_INPUT = 2;
  private static final int UNSOLVED = 3;

  private final Console console;
  private final boolean json;

  Main(Console console, boolean json) {
    this.console = console;
    this.json = json;
  }

  /** Starts the program. The launcher says whether standard error is a terminal. */
  public static void main(String[] args) {
    Console console =
        new Console(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Boolean.getBoolean("macaw.terminal"));
    System.exit(run(console, args));
  }

  /** Runs a command line and returns its exit status. */
  public static int run(Console console, String... args) {
    // Read before parsing, since a command that does not parse owes its error in JSON too.
    Main main = new Main(console, List.of(args).contains("--json"));
    int status = main.guard(() -> main.dispatch(args));
    if (console.out().checkError() && status == SOLVED) {
      return main.fail(UNSOLVED, "cannot write to standard output");
    }
    return status;
  }

  /** Runs a command and reports whatever stops it, never as a stack trace. */
  int guard(Runnable command) {
    try {
      command.run();
      return SOLVED;
    } catch (ParameterException e) {
      return fail(WRONG_INPUT, Arguments.describe(e));
    } catch (ModelException e) {
      return fail(WRONG_INPUT, e.errors());
    } catch (PartialAnswer e) {
      console.error(new Diagnostic(String.valueOf(e.getMessage()), null));
      return UNSOLVED;
    } catch (SolveException | UncheckedIOException e) {
      return fail(UNSOLVED, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return fail(
          UNSOLVED,
          "out of memory at "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; make the model smaller, choose an approximate --method, or allow more with MACAW_JAVA_OPTS=-Xmx<size>");
    } catch (StackOverflowError e) {
      return fail(
          UNSOLVED,
          "the model is nested too deeply; simplify it, or allow more with MACAW_JAVA_OPTS=-Xss<size>");
    } catch (RuntimeException | AssertionError | LinkageError e) {
      if (Boolean.getBoolean("macaw.trace")) {
        e.printStackTrace(console.err());
      }
      return fail(
          DEFECT, "Macaw has a defect (" + e + "); MACAW_JAVA_OPTS=-Dmacaw.trace=true shows where");
    }
  }

  private void dispatch(String[] args) {
    CommandLine parser = Arguments.parser(args).setOut(console.out()).setErr(console.err());
    ParseResult parsed = parser.parseArgs(args);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return;
    }
    if (!parsed.hasSubcommand()) {
      throw new ParameterException(
          parser, "name a command: " + String.join(", ", parser.getSubcommands().keySet()));
    }
    ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(console);
  }

  private int fail(int status, String message) {
    return fail(status, List.of(new Diagnostic(message, null)));
  }

  private int fail(int status, List<Diagnostic> errors) {
    errors.forEach(console::error);
    if (json) {
      console.answer(JsonFormat.errors(errors));
    }
    return status;
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }
}
