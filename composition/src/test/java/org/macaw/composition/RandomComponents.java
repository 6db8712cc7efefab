package org.macaw.composition;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small model that mixes the features of components with no thought for sense. A signature has a
 * letter for each argument: {@code m} for a member, and {@code i} for an integer.
 */
final class RandomComponents {
  private static final int STATES = 3;
  private static final String ROOM = " when count(A1.s1) + count(A1.s2) < 2";

  /** Who gives an event its values. Other parties may give some too, which then must agree. */
  private enum Giver {
    SENDER,
    LISTENER,
    QUEUE
  }

  private final SplittableRandom random;
  private final List<String> sizes = new ArrayList<>();
  private final List<List<String>> signatures = new ArrayList<>();
  private final List<StringBuilder> bodies = new ArrayList<>();
  private final List<String> queues = new ArrayList<>();
  private final Set<String> phased = new HashSet<>();
  private final StringBuilder text = new StringBuilder("param t = [1, 2.5, 0.5]\n");

  // The names that the transition being written may use.
  private final List<String> members = new ArrayList<>();
  private final List<String> integers = new ArrayList<>();

  private RandomComponents(long seed) {
    random = new SplittableRandom(seed);
  }

  static String text(long seed) {
    return new RandomComponents(seed).write();
  }

  private String write() {
    text.append("var x : 0..1 = 0\nvar y : -1..1 = 1\n");
    int automata = random.nextInt(1, 4);
    for (int a = 0; a < automata; a++) {
      sizes.add(
          a == 0
              ? pick("2", "[1, 1]", "[2, 1]", "3", "[0, 2]")
              : a == 1 ? pick("1", "1", "2", "[1, 1]", "inf", "inf") : "1");
      signatures.add(List.of("", signature(), signature()));
      bodies.add(new StringBuilder("  var v : 0..1\n  initial s0\n"));
    }
    List<String> stored = new ArrayList<>();
    for (int q = random.nextInt(3); q > 0; q--) {
      stored.add(stored.isEmpty() || chance(0.3) ? signature() : stored.get(0));
      queues.add(stored.get(stored.size() - 1));
    }
    for (int a = 0; a < automata; a++) {
      for (int s = 0; s < STATES; s++) {
        backbone(a, s);
      }
    }
    IntStream.range(0, queues.size()).forEach(this::queue);
    for (int e = random.nextInt(queues.isEmpty() ? 1 : 0, 3); e > 0; e--) {
      event("e" + e, signature(), chance(0.6) ? Giver.SENDER : Giver.LISTENER, 0.9);
    }
    for (int a = 0; a < automata; a++) {
      text.append("automaton A%d[%s] {\n%s}\n".formatted(a, sizes.get(a), bodies.get(a)));
      for (int s = 1; s < STATES; s++) {
        text.append("measure n%d%d[c in A%1$d] = mean(count(A%1$d[c].s%2$d))\n".formatted(a, s));
      }
      text.append(sizes.get(a).equals("1") ? "measure v%d = mean(A%1$d.v)\n".formatted(a) : "");
    }
    return text + "measure mixed = variance(x + y * count(A0.s1))\nmeasure up = prob(x > y)\n";
  }

  /** Adds the transition that keeps a state's members moving. */
  private void backbone(int a, int s) {
    String source = source(a, s);
    String clauses = " rate 0.5 + " + number();
    if (unlimited(a, s)) {
      clauses += ROOM;
    } else if (chance(0.15)) {
      phased.add(a + " " + s);
      clauses = " after 1 + " + number() + " scv " + pick("0.5", "0.7", "0.4", "3") + guard(0.3);
    }
    String target = state(a, (s + 1) % STATES);
    bodies.get(a).append("  " + source + " -> " + target + " :" + clauses + updates(0.15) + "\n");
  }

  private void queue(int q) {
    String signature = queues.get(q);
    List<String> fields = IntStream.range(0, signature.length()).mapToObj(f -> "f" + f).toList();
    boolean chained = q > 0 && signature.equals(queues.get(0)) && chance(0.6);
    String put = chained ? pick("take0", "put0") : "put" + q;
    text.append("queue Q%d : %s%s -> take%1$d%3$s".formatted(q, put, list(fields)));
    text.append(" capacity " + random.nextInt(1, 4 - queues.size() / 2));
    if (!fields.isEmpty() && chance(0.4)) {
      text.append(" priority " + pick("", "-") + pick(fields));
    }
    boolean leaves = chance(0.4);
    boolean swapped = fields.size() == 2 && chance(0.5);
    if (leaves) {
      text.append(" leave quit" + q + list(swapped ? List.of("f1", "f0") : fields));
    }
    text.append("\nmeasure q%d = mean(count(Q%1$d))\n".formatted(q));
    if (signature.startsWith("m")) {
      text.append("measure qc%d[c in A0] = mean(count(Q%1$d[c]))\n".formatted(q));
    }
    if (!chained) {
      event(put, signature, chance(0.8) ? Giver.SENDER : Giver.LISTENER, 0.2);
    }
    event("take" + q, signature, Giver.QUEUE, 0.4);
    if (leaves) {
      String reversed = new StringBuilder(signature).reverse().toString();
      event("quit" + q, swapped ? reversed : signature, Giver.SENDER, 0.2);
    }
  }

  private void event(String name, String signature, Giver giver, double heard) {
    for (int n = random.nextInt(1, 3); n > 0; n--) {
      transition(random.nextInt(sizes.size()), name, signature, giver == Giver.SENDER, false, -1);
    }
    int first = random.nextInt(sizes.size());
    for (int a = 0; a < sizes.size(); a++) {
      boolean gives = giver == Giver.LISTENER && a == first;
      if (gives || chance(a == first ? heard : heard / 2)) {
        int self = chance(0.5) ? signature.indexOf('m') : -1;
        for (int n = random.nextInt(1, 4); n > 0; n--) {
          transition(a, name, signature, gives, true, self);
        }
      }
    }
    text.append("measure r_%s = rate(%1$s)\n".formatted(name));
    if (signature.startsWith("m")) {
      text.append("measure rc_%s[c in A0] = rate(%1$s[c])\n".formatted(name));
    }
  }

  private void transition(
      int a, String event, String signature, boolean gives, boolean passive, int self) {
    int s = random.nextInt(STATES);
    String source = source(a, s);
    List<String> arguments = new ArrayList<>();
    for (int p = 0; p < signature.length(); p++) {
      boolean member = signature.charAt(p) == 'm';
      List<String> known = members.stream().filter(m -> !passive || !m.equals("self")).toList();
      if (p == self) {
        arguments.add("self");
      } else if ((gives || chance(0.15)) && !(member && known.isEmpty())) {
        arguments.add(member ? pick(known) : integer());
      } else {
        arguments.add("b" + p);
        (member ? members : integers).add("b" + p);
      }
    }
    String clauses;
    int target = random.nextInt(STATES);
    if (passive) {
      clauses = "?" + (chance(0.5) ? " weight " + pick("", "1 + ") + number() : "");
    } else if (phased.contains(a + " " + s) || chance(0.3)) {
      // Going on to a later state makes loops without time rare.
      target = chance(0.9) ? (s + 1) % STATES : target;
      clauses =
          "!"
              + (chance(0.5) ? " weight " + pick("", "1 + ") + number() : "")
              + (chance(0.4) ? " priority " + pick("1", "-1", number()) : "");
    } else {
      clauses = "! " + pick("rate ", "rate 1 + ", "after ", "after 0.5 + ") + number();
    }
    String use =
        event
            + list(arguments)
            + clauses
            + (unlimited(a, s) ? ROOM : guard(0.3))
            + updates(passive ? 0.08 : 0.2);
    bodies.get(a).append("  " + source + " -> " + state(a, target) + " : " + use + "\n");
  }

  private boolean unlimited(int a, int s) {
    return s == 0 && sizes.get(a).equals("inf");
  }

  private String source(int a, int s) {
    members.clear();
    integers.clear();
    members.add("self");
    List<String> names = new ArrayList<>();
    for (char kind : signatures.get(a).get(s).toCharArray()) {
      names.add("a" + names.size());
      (kind == 'm' ? members : integers).add(names.get(names.size() - 1));
    }
    return "s" + s + list(names);
  }

  private String state(int a, int s) {
    List<String> arguments = new ArrayList<>();
    for (char kind : signatures.get(a).get(s).toCharArray()) {
      arguments.add(
          kind == 'i' ? integer() : chance(0.6) ? members.get(members.size() - 1) : pick(members));
    }
    return "s" + s + list(arguments);
  }

  private String guard(double chance) {
    String test = number() + pick(" < ", " != ", " >= ", " == ") + pick("1", number());
    return chance(chance) ? " when " + test + pick("", "", " or x == 1", " and y < 1") : "";
  }

  private String updates(double chance) {
    List<String> updates = new ArrayList<>();
    for (String variable : List.of("x", "y", "v")) {
      if (chance(chance * (variable.equals("x") ? 1 : 0.5))) {
        String value = pick("1 - abs(" + variable + ")", "mod(" + number() + ", 2)");
        updates.add(variable + " = " + (chance(0.02) ? variable + " + 1" : value));
      }
    }
    return updates.isEmpty() ? "" : " do " + String.join(", ", updates);
  }

  private String integer() {
    return !integers.isEmpty() && chance(0.6)
        ? pick(integers)
        : pick("0", "1", "mod(" + number() + ", 2)", "min(" + number() + ", 1)");
  }

  /** Returns an expression whose value is a small whole number, and not negative. */
  private String number() {
    String automaton = "A" + random.nextInt(sizes.size());
    String state = ".s" + random.nextInt(sizes.contains("inf") ? 1 : 0, STATES) + ")";
    int q = random.nextInt(2);
    return switch (random.nextInt(9)) {
      case 0 -> pick("x", "v", "abs(y)");
      case 1 -> pick(members);
      case 2 -> integers.isEmpty() ? "x" : pick(integers);
      case 3 -> "count(" + automaton + state;
      case 4 -> "count(A0[" + (sizes.get(0).contains(",") ? pick(members) : "1") + "]" + state;
      case 5 -> q < queues.size() ? "count(Q" + q + ")" : "2";
      case 6 ->
          q < queues.size() && queues.get(q).startsWith("m")
              ? "count(Q" + q + "[" + pick(pick(members), "A0", "A0[1]") + "])"
              : "v";
      case 7 -> "floor(t[" + pick(pick(members), "x + 1", "y + 2") + "])";
      default -> "1";
    };
  }

  private String signature() {
    return pick("", "", "", "m", "m", "m", "m", "i", "mi", "im", "mm");
  }

  private static String list(List<String> arguments) {
    return arguments.isEmpty()
        ? ""
        : arguments.stream().collect(Collectors.joining(", ", "(", ")"));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
