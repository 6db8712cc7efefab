package org.macaw.automata.internal.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Token;
import org.macaw.automata.internal.grammar.MacawLexer;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Reads the files that a model imports, each of them once. */
final class Importer {
  private static final String STANDARD = "std";
  private static final String RESOURCES = "/org/macaw/automata/";

  /** The errors and warnings of all files. */
  final List<Diagnostic> errors = new ArrayList<>();

  final List<Diagnostic> warnings = new ArrayList<>();

  private final Map<String, Library> finished = new HashMap<>();

  /** The files that are being read, by what identifies each, with the names that messages use. */
  private final Map<String, String> open = new LinkedHashMap<>();

  /** Returns the library that an {@code import} names, or throws a {@link ModelException}. */
  Library load(Token target, SourceText source, String importingFile, boolean standard) {
    String written = target.getText();
    if (target.getType() != MacawLexer.STRING) {
      if (!written.equals(STANDARD)) {
        throw source.error(
            target,
            "expected std or a file's name in double quotes, as in import \""
                + written
                + ".macaw\"");
      }
      return resource(STANDARD + ".macaw", source.at(target));
    }
    String name = written.substring(1, written.length() - 1);
    return standard
        ? resource(name, source.at(target))
        : file(importingFile, name, source.at(target));
  }

  private Library resource(String sibling, Location at) {
    String name = STANDARD + "/" + sibling;
    return read(
        STANDARD + ":" + sibling,
        name,
        true,
        at,
        () -> {
          try (InputStream in = Importer.class.getResourceAsStream(RESOURCES + name)) {
            if (in == null) {
              throw new ModelException("the standard library has no file " + sibling, at);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private Library file(String importingFile, String name, Location at) {
    Path file;
    try {
      Path importing = Path.of(importingFile);
      if (open.isEmpty()) {
        open.put(identity(importing), importingFile);
      }
      file = importing.resolveSibling(name);
    } catch (InvalidPathException e) {
      throw new ModelException("cannot import '" + name + "': " + e.getReason(), at);
    }
    if (!Files.isRegularFile(file)) {
      throw new ModelException(
          "cannot import "
              + file
              + ": "
              + (Files.exists(file) ? "it is not a file" : "no such file" + hint(file)),
          at);
    }
    return read(
        identity(file),
        file.toString(),
        false,
        at,
        () -> {
          try {
            return TextFiles.read(file);
          } catch (ModelException e) {
            throw new ModelException(e.errors().get(0).message(), at);
          }
        });
  }

  private Library read(
      String identity, String name, boolean standard, Location at, Supplier<String> text) {
    Library library = finished.get(identity);
    if (library != null) {
      return library;
    } else if (open.containsKey(identity)) {
      List<String> names = List.copyOf(open.values());
      List<String> cycle =
          names.subList(List.copyOf(open.keySet()).indexOf(identity), names.size());
      throw new ModelException(
          "the imports form a cycle: " + String.join(" -> ", cycle) + " -> " + name, at);
    } else if (open.size() > Limits.NESTING) {
      throw new ModelException(
          "imports are nested too deeply; the limit is " + Limits.NESTING + " levels", at);
    }
    open.put(identity, name);
    try {
      library = ModelReader.readLibrary(name, text.get(), standard, this);
    } finally {
      open.remove(identity);
    }
    finished.put(identity, library);
    return library;
  }

  private static String identity(Path file) {
    try {
      return file.toRealPath().toString();
    } catch (IOException notOnDisk) {
      return file.toAbsolutePath().toString();
    }
  }

  private static String hint(Path missing) {
    String[] siblings = missing.toAbsolutePath().resolveSibling("").toFile().list();
    String name = String.valueOf(missing.getFileName());
    if (siblings == null) {
      return "";
    }
    List<String> known = Arrays.stream(siblings).sorted().toList();
    return known.contains(name + ".macaw")
        ? "; did you mean '" + name + ".macaw'?"
        : NearestName.hint(name, known);
  }
}
