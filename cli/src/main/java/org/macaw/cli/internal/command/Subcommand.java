package org.macaw.cli.internal.command;

/** What a command does once its arguments are parsed. It fails by throwing. */
interface Subcommand {
  void run(Console console);
}
