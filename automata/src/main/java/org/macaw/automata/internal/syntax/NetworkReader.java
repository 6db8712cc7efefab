package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.macaw.automata.internal.grammar.MacawParser;

/** Turns the parse tree of a statement of a network into its record. */
final class NetworkReader {
  private final SourceText source;
  private final TermReader terms;

  NetworkReader(SourceText source, TermReader terms) {
    this.source = source;
    this.terms = terms;
  }

  Declaration statement(MacawParser.NetworkContext tree) {
    if (tree.jobClass() != null) {
      return jobClass(tree.jobClass());
    } else if (tree.station() != null) {
      return station(tree.station());
    } else if (tree.route() != null) {
      MacawParser.RouteContext route = tree.route();
      List<Declaration.Destination> targets = new ArrayList<>();
      for (MacawParser.DestinationContext target : route.destination()) {
        targets.add(
            new Declaration.Destination(
                terms.name(target.to),
                terms.optional(target.expression()),
                target.becomes == null ? null : terms.name(target.becomes)));
      }
      return new Declaration.OfRoute(
          terms.name(route.source), route.owner == null ? null : terms.name(route.owner), targets);
    }
    List<Term.Name> names = tree.subnet().name().stream().map(terms::name).toList();
    return new Declaration.OfSubnet(
        names.get(0), names.subList(1, names.size()), terms.optional(tree.subnet().expression()));
  }

  private Declaration jobClass(MacawParser.JobClassContext tree) {
    MacawParser.ArrivalsContext arrivals = tree.arrivals();
    if (arrivals != null) {
      Declaration.Share start =
          new Declaration.Share(terms.name(arrivals.name()), terms.term(arrivals.rate));
      return new Declaration.OfClass(
          terms.name(tree.name()), true, List.of(start), terms.optional(arrivals.scv));
    }
    List<Declaration.Share> starts = new ArrayList<>();
    for (MacawParser.StartContext start : tree.start()) {
      starts.add(new Declaration.Share(terms.name(start.name()), terms.term(start.expression())));
    }
    return new Declaration.OfClass(terms.name(tree.name()), false, starts, null);
  }

  private Declaration station(MacawParser.StationContext tree) {
    Map<String, Token> seen = new HashMap<>();
    Map<String, Term> clauses = new HashMap<>();
    Set<String> flags = new HashSet<>();
    String discipline = "fifo";
    for (MacawParser.StationClauseContext clause : tree.stationClause()) {
      String keyword = clause.getStart().getText();
      Token earlier = seen.put(purpose(keyword), clause.getStart());
      if (earlier != null) {
        throw source.error(
            clause.getStart(),
            earlier.getText().equals(keyword)
                ? "'" + keyword + "' is given twice"
                : "a station takes '" + earlier.getText() + "' or '" + keyword + "', not both");
      } else if (clause.BLOCK() != null || clause.PREEMPT() != null) {
        flags.add(keyword);
      } else if (clause.expression() == null) {
        discipline = keyword;
      } else {
        clauses.put(
            clause.BY() == null ? keyword : "speed by class", terms.term(clause.expression()));
      }
    }
    return new Declaration.OfStation(terms.name(tree.name()), discipline, clauses, flags);
  }

  private static String purpose(String keyword) {
    return switch (keyword) {
      case "rate" -> "time";
      case "servers" -> "speed";
      case "ps", "lifo" -> "fifo";
      default -> keyword;
    };
  }
}
