package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.grammar.MacawParser;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Reads a whole text statement by statement, so that every faulty one is reported. */
public final class ModelReader {
  private final SourceText source;
  private final StatementReader reader;
  private final List<Declaration> declarations = new ArrayList<>();
  private final List<Diagnostic> errors;
  private final Set<String> unreadNames = new HashSet<>();
  private final String fileName;
  private final Library library;
  private final Importer importer;
  private @Nullable Body body;
  private @Nullable OpenComponent component;

  private ModelReader(String fileName, SourceText source, Library library, Importer importer) {
    this.fileName = fileName;
    this.source = source;
    this.library = library;
    this.importer = importer;
    this.errors = importer.errors;
    this.reader = new StatementReader(source);
  }

  /** Returns all that can be read of a text, and the errors in the rest. */
  public static ModelSyntax read(String fileName, String text) {
    return readModel(fileName, text, new SourceText(fileName, text));
  }

  /** Reads a generated text, each of whose lines stands for a place in another file. */
  public static ModelSyntax read(String fileName, String text, IntFunction<Location> origins) {
    return readModel(
        fileName, text, new SourceText(fileName, text, place -> origins.apply(place.line())));
  }

  private static ModelSyntax readModel(String fileName, String text, SourceText source) {
    Importer importer = new Importer();
    ModelReader model = new ModelReader(fileName, source, new Library(text, false), importer);
    model.statements();
    return new ModelSyntax(
        fileName,
        model.declarations,
        importer.errors,
        importer.warnings,
        model.unreadNames,
        model.library);
  }

  /** Returns the components of an imported file. */
  static Library readLibrary(String fileName, String text, boolean standard, Importer importer) {
    Library library = new Library(text, standard);
    int earlierErrors = importer.errors.size();
    new ModelReader(fileName, new SourceText(fileName, text), library, importer).statements();
    if (importer.errors.size() > earlierErrors) {
      library.markIncomplete();
    }
    return library;
  }

  private void statements() {
    for (List<Token> statement : StatementSplitter.split(source.tokens())) {
      statement(statement);
    }
    requireClosedBody();
    requireClosedComponent();
  }

  private void statement(List<Token> statement) {
    Token first = statement.get(0);
    if (errors.size() > Limits.ERRORS) {
      body = null;
      component = null;
      skip(statement);
      return;
    }
    if (first.getType() == MacawParser.CLOSE_BRACE) {
      if (body == null && component == null) {
        errors.add(new Diagnostic("this '}' closes no automaton", source.at(first)));
      } else if (body == null) {
        component = null;
      }
      body = null;
      return;
    }
    try {
      if (body == null || startsTopLevelOnly(statement)) {
        declaration(statement);
      } else {
        member(statement, body);
      }
      importer.warnings.addAll(Typography.decimalCommas(statement, source));
    } catch (ModelException e) {
      errors.addAll(e.errors());
      skip(statement);
    }
  }

  private static boolean startsTopLevelOnly(List<Token> statement) {
    return switch (statement.get(0).getType()) {
      case MacawParser.PARAM,
          MacawParser.FORMULA,
          MacawParser.AUTOMATON,
          MacawParser.QUEUE,
          MacawParser.USE,
          MacawParser.COMPONENT,
          MacawParser.MEASURE ->
          statement.size() > 1 && SourceText.isWord(statement.get(1));
      default -> false;
    };
  }

  private void declaration(List<Token> statement) {
    Token first = statement.get(0);
    if (body != null && !body.interrupted) {
      body.interrupted = true;
      errors.add(
          new Diagnostic(
              "'" + first.getText() + "' cannot stand inside an automaton; expected '}' before it",
              source.at(first)));
    }
    boolean opensBody = statement.get(statement.size() - 1).getType() == MacawParser.OPEN_BRACE;
    if (first.getType() == MacawParser.COMPONENT && opensBody) {
      requireClosedComponent();
      body = null;
      component = new OpenComponent(first, null);
    } else if (opensBody
        || (first.getType() == MacawParser.AUTOMATON && startsTopLevelOnly(statement))) {
      body = new Body(first, null);
    } else if (first.getType() == MacawParser.IMPORT) {
      importing(statement);
      return;
    }
    MacawParser.DeclarationContext tree =
        StatementParser.parse(statement, source, MacawParser::declaration);
    if (tree.component() != null) {
      declareComponent(first, tree.component());
      return;
    }
    Declaration declaration = reader.declaration(tree);
    if (component == null && declaration instanceof Declaration.OfRequirement) {
      throw source.error(
          first, "'require' checks the arguments of a component, so it must stand in one");
    } else if (component == null) {
      declarations.add(declaration);
    } else if (declaration instanceof Declaration.OfNetwork) {
      throw source.error(
          first,
          "a component is made of automata, so '" + first.getText() + "' cannot stand in it");
    }
    keep(tree, statement);
    if (declaration instanceof Declaration.OfAutomaton automaton) {
      body = new Body(first, automaton);
    }
  }

  private void importing(List<Token> statement) {
    try {
      if (component != null) {
        throw source.error(
            statement.get(0),
            "'import' cannot stand inside a component; move it to the top of the file");
      }
      StatementParser.parse(statement, source, MacawParser::declaration);
      library.addImport(importer.load(statement.get(1), source, fileName, library.isStandard()));
    } catch (ModelException e) {
      library.markIncomplete();
      throw e;
    }
  }

  private void declareComponent(Token first, MacawParser.ComponentContext header) {
    Set<String> names = new HashSet<>();
    for (ComponentSyntax.Parameter parameter : reader.parameters(header)) {
      if (!names.add(parameter.name().text())) {
        throw new ModelException(
            "there is already a parameter called " + parameter.name().quoted(),
            parameter.name().location());
      }
    }
    ComponentSyntax syntax = new ComponentSyntax(source, header, library);
    ComponentSyntax earlier = library.declare(syntax);
    if (earlier != null) {
      throw new ModelException(
          syntax.name().quoted()
              + " is already the name of a component, on line "
              + earlier.name().location().line(),
          syntax.name().location());
    }
    component = new OpenComponent(first, syntax);
  }

  /** Adds a statement to the component that it stands in, if there is one. */
  private void keep(ParserRuleContext tree, List<Token> statement) {
    if (component != null && component.syntax() != null) {
      component.syntax().add(tree, statement.size());
    }
  }

  private void member(List<Token> statement, Body open) {
    MacawParser.MemberContext tree = StatementParser.parse(statement, source, MacawParser::member);
    if (open.automaton == null) {
      skip(statement);
    } else {
      reader.member(tree, open.automaton);
      keep(tree, statement);
    }
  }

  private void skip(List<Token> statement) {
    for (Token token : statement) {
      if (SourceText.isWord(token)) {
        unreadNames.add(token.getText());
      }
    }
  }

  private void requireClosedBody() {
    if (body != null && body.automaton != null && !body.interrupted) {
      errors.add(
          new Diagnostic(
              "automaton " + body.automaton.name().quoted() + " is never closed; expected '}'",
              source.at(body.start)));
    }
  }

  private void requireClosedComponent() {
    if (component != null && component.syntax() != null) {
      errors.add(
          new Diagnostic(
              "component " + component.syntax().name().quoted() + " is never closed; expected '}'",
              source.at(component.start())));
    }
  }

  /** The component whose closing brace is still to come; null if its first line was unreadable. */
  private record OpenComponent(Token start, @Nullable ComponentSyntax syntax) {}

  /** The automaton whose closing brace is still to come; null if its first line was unreadable. */
  private static final class Body {
    private final Token start;
    private final Declaration.@Nullable OfAutomaton automaton;
    private boolean interrupted;

    Body(Token start, Declaration.@Nullable OfAutomaton automaton) {
      this.start = start;
      this.automaton = automaton;
    }
  }
}
