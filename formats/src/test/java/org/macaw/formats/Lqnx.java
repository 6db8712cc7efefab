package org.macaw.formats;

/** Writes small {@code .lqnx} files, with each element on a line of its own. */
final class Lqnx {
  private Lqnx() {}

  static LqnModel model(String... processors) {
    return LqnModel.parse("test.lqnx", element("lqn-model", "", processors));
  }

  static String element(String tag, String attributes, String... children) {
    return "<" + tag + " " + attributes + ">\n" + String.join("", children) + "</" + tag + ">\n";
  }

  static String processor(String name, String attributes, String... tasks) {
    return element("processor", "name='" + name + "' " + attributes, tasks);
  }

  static String task(String name, String attributes, String... entries) {
    return element("task", "name='" + name + "' " + attributes, entries);
  }

  /** A task alone on a processor of the same name. */
  static String server(String name, String attributes, String... entries) {
    return processor(name, "scheduling='inf'", task(name, attributes, entries));
  }

  /** Customers who think for 2 and then make exactly these calls. */
  static String users(int count, String... calls) {
    return server(
        "User",
        "scheduling='ref' think-time='2' multiplicity='" + count + "'",
        entry("cycle", element("activity", "phase='1' call-order='DETERMINISTIC'", calls)));
  }

  static String entry(String name, String... phases) {
    return element("entry", "name='" + name + "'", element("entry-phase-activities", "", phases));
  }

  static String phase(int number, double demand, String... calls) {
    return element("activity", "phase='" + number + "' host-demand-mean='" + demand + "'", calls);
  }

  static String call(String entry, double mean) {
    return "<synch-call dest='" + entry + "' calls-mean='" + mean + "'/>\n";
  }

  static String send(String entry, double mean) {
    return "<asynch-call dest='" + entry + "' calls-mean='" + mean + "'/>\n";
  }
}
