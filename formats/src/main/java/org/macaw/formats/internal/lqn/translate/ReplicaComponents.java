package org.macaw.formats.internal.lqn.translate;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Event;

/**
 * Rewrites a translation so that the replicas of a task or a processor are instances of one
 * component. Whatever a replica shares with the rest of the model becomes an argument.
 */
final class ReplicaComponents {
  private static final Pattern DECLARED = Pattern.compile("(?m)^(param|formula) (\\w+)");
  private static final Pattern REFERENCE = Pattern.compile("//.*|\\b([A-Za-z_]\\w*)(?:\\.(\\w+))?");

  /** How the rest of the model reaches a part inside an instance, and the names inside that. */
  private record Inner(String path, Map<String, String> names) {}

  private final List<Paragraph> paragraphs;

  /** The word before each name that can be a component's parameter. A number needs none. */
  private final Map<String, String> kinds = new HashMap<>();

  /** The names that no component can reach: the parts and shared variables of the model. */
  private final Set<String> unreachable = new HashSet<>();

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Inner> moved = new HashMap<>();

  private ReplicaComponents(String text, Components components) {
    paragraphs = Splitter.on("\n\n").splitToStream(text).map(Paragraph::of).toList();
    Multiset<String> users = HashMultiset.create();
    paragraphs.forEach(paragraph -> users.addAll(Set.copyOf(paragraph.tokens())));
    taken.addAll(users.elementSet());
    components.events().stream()
        .map(Event::name)
        .filter(event -> users.count(event) > 1)
        .forEach(event -> kinds.put(event, "event "));
    DECLARED
        .matcher(text)
        .results()
        .forEach(
            found -> kinds.put(found.group(2), found.group(1).equals("param") ? "" : "formula "));
    paragraphs.forEach(paragraph -> unreachable.addAll(paragraph.parts()));
    components.variables().forEach(variable -> unreachable.add(variable.name()));
  }

  /** Takes the text of a translation, and what it declares. */
  static String fold(String text, Components components) {
    return new ReplicaComponents(text, components).fold();
  }

  private String fold() {
    Map<Paragraph, String> replaced = new HashMap<>();
    List<Paragraph> movable = paragraphs.stream().filter(this::isMovable).toList();
    for (List<Paragraph> alike :
        Multimaps.asMap(Multimaps.index(movable, Paragraph::shape)).values()) {
      if (alike.size() > 1 && alike.stream().allMatch(other -> corresponds(alike.get(0), other))) {
        alike.forEach(replica -> replaced.put(replica, ""));
        replaced.put(alike.get(0), component(alike));
      }
    }
    // An argument must be declared above the instance that takes it.
    return paragraphs.stream()
        .sorted(Comparator.comparing(paragraph -> !isPreamble(paragraph)))
        .filter(paragraph -> !Objects.equals(replaced.get(paragraph), ""))
        .map(
            paragraph ->
                replaced.containsKey(paragraph)
                    ? replaced.get(paragraph)
                    : reachingIn(paragraph.text()))
        .collect(Collectors.joining("\n\n"));
  }

  private static boolean isPreamble(Paragraph paragraph) {
    return paragraph.tokens().isEmpty() || DECLARED.matcher(paragraph.text()).find();
  }

  private boolean isMovable(Paragraph paragraph) {
    List<String> own = paragraph.parts();
    return !own.isEmpty()
        && !DECLARED.matcher(paragraph.text()).find()
        && paragraph.tokens().stream()
            .noneMatch(token -> unreachable.contains(token) && !own.contains(token));
  }

  /** Tells whether two paragraphs of one shape differ only by a renaming and in their numbers. */
  private boolean corresponds(Paragraph one, Paragraph other) {
    Map<String, String> forth = new HashMap<>();
    Map<String, String> back = new HashMap<>();
    for (int i = 0; i < one.tokens().size(); i++) {
      String from = one.tokens().get(i);
      String to = other.tokens().get(i);
      if (!Paragraph.isNumber(from)
          && !(to.equals(forth.computeIfAbsent(from, first -> to))
              && from.equals(back.computeIfAbsent(to, first -> from))
              && Objects.equals(kinds.get(from), kinds.get(to)))) {
        return false;
      }
    }
    return true;
  }

  private String component(List<Paragraph> replicas) {
    Paragraph first = replicas.get(0);
    Set<String> used = new HashSet<>(first.tokens());
    Map<List<String>, String> names = new HashMap<>();
    Map<String, List<String>> arguments = new LinkedHashMap<>();
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < first.tokens().size(); i++) {
      int position = i;
      List<String> forms =
          replicas.stream().map(replica -> replica.tokens().get(position)).toList();
      String token = forms.get(0);
      boolean varies = forms.stream().anyMatch(form -> !form.equals(token));
      String name = varies ? names.computeIfAbsent(forms, all -> fresh(common(all), used)) : token;
      if (kinds.containsKey(token) || (varies && Paragraph.isNumber(token))) {
        arguments.put(kinds.getOrDefault(token, "") + name, forms);
      }
      // A bare name among an event's arguments would be bound, and not read.
      body.append(varies && Paragraph.isNumber(token) ? "(" + name + ")" : name);
    }
    String kind =
        fresh(
            common(replicas.stream().map(ReplicaComponents::mainPart).toList()) + "_replica",
            taken);
    StringJoiner text = new StringJoiner("\n");
    text.add("component " + kind + "(" + String.join(", ", arguments.keySet()) + ") {");
    text.add(Paragraph.indented(body.toString())).add("}");
    for (int r = 0; r < replicas.size(); r++) {
      int replica = r;
      String instance = mainPart(replicas.get(r));
      Map<String, String> inside = new HashMap<>();
      names.forEach((forms, name) -> inside.put(forms.get(replica), name));
      for (String part : replicas.get(r).parts()) {
        moved.put(part, new Inner(instance + "." + inside.getOrDefault(part, part), inside));
      }
      text.add(replicas.get(r).title());
      text.add(
          arguments.values().stream()
              .map(forms -> forms.get(replica))
              .collect(Collectors.joining(", ", "use " + instance + " = " + kind + "(", ")")));
    }
    return text.toString();
  }

  /** A queue, if there is one, stands before the automaton that the paragraph is about. */
  private static String mainPart(Paragraph paragraph) {
    int keyword = paragraph.tokens().indexOf("automaton");
    return keyword < 0 ? paragraph.parts().get(0) : paragraph.tokens().get(keyword + 2);
  }

  /** Returns a name without the numbers in which its forms differ. */
  private static String common(List<String> forms) {
    if (Paragraph.isNumber(forms.get(0))) {
      return "number";
    }
    List<List<String>> words = forms.stream().map(Splitter.on('_')::splitToList).toList();
    List<String> first = words.get(0);
    return IntStream.range(0, first.size())
        .filter(
            i ->
                i == 0
                    || words.stream()
                        .allMatch(other -> other.size() > i && other.get(i).equals(first.get(i))))
        .mapToObj(first::get)
        .collect(Collectors.joining("_"));
  }

  private static String fresh(String preferred, Set<String> used) {
    String name = preferred;
    for (int copy = 2; !used.add(name); copy++) {
      name = preferred + "_" + copy;
    }
    return name;
  }

  /** Lets the lines that stay outside the components reach the parts that moved into them. */
  private String reachingIn(String text) {
    return REFERENCE
        .matcher(text)
        .replaceAll(
            found -> {
              Inner inner = moved.get(found.group(1));
              if (inner == null) {
                return Matcher.quoteReplacement(found.group());
              }
              String field = found.group(2);
              return inner.path
                  + (field == null ? "" : "." + inner.names.getOrDefault(field, field));
            });
  }
}
