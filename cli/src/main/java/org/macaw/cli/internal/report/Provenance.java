package org.macaw.cli.internal.report;

import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;

/**
 * Where an answer came from, so that a reader can get it again.
 *
 * @param settings the command's arguments, each with its value
 * @param files the text of each file that was read, by its name
 */
public record Provenance(
    String version,
    Model model,
    List<Map.Entry<String, String>> settings,
    Map<String, String> files) {}
