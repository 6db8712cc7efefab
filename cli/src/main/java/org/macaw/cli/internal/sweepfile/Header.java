package org.macaw.cli.internal.sweepfile;

import com.google.common.base.Preconditions;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.ModelException;
import org.macaw.engine.internal.grid.Grid;

/**
 * The first line of a sweep file: all that decides its numbers.
 *
 * @param release the version of Macaw that began the file, for the record only
 * @param model the model's file, for the record only
 * @param hash of the text of the model and of its files of properties
 * @param options the values of each option, by its name without the dashes
 */
public record Header(
    String release, String model, String hash, int points, Map<String, List<String>> options) {
  private static final String MARK = "macaw_sweep";
  private static final int VERSION = 1;
  private static final String START = "{\"" + MARK + "\":";
  private static final Pattern VERSIONED = Pattern.compile(Pattern.quote(START) + "(\\d+),");

  /** Leaves out the options that have no value. */
  public Header {
    options = ImmutableMap.copyOf(Maps.filterValues(options, values -> !values.isEmpty()));
  }

  /**
   * Hashes the text of files and their imports, so that neither encoding nor line endings count.
   */
  public static String hash(List<Path> files, List<String> importedTexts) {
    String texts =
        Stream.concat(
                files.stream().map(TextFiles::read),
                importedTexts.stream().map(TextFiles::normalize))
            .collect(Collectors.joining("\0"));
    return Hashing.sha256().hashString(texts, StandardCharsets.UTF_8).toString();
  }

  /** Returns the parameters that are the same at all points. */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String setting : values("set")) {
      int equals = setting.indexOf('=');
      settings.put(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return settings;
  }

  /** Says how this sweep differs from another, if it does. */
  public Optional<String> differenceFrom(Header other) {
    if (!hash.equals(other.hash)) {
      return Optional.of("the text of its model, its imports or its properties was different");
    }
    for (String option : Sets.union(options.keySet(), other.options.keySet())) {
      if (!values(option).equals(other.values(option))) {
        return Optional.of(
            "it has " + asArguments(option) + " in place of " + other.asArguments(option));
      }
    }
    return points == other.points
        ? Optional.empty()
        : Optional.of("it has " + points + " points in place of " + other.points);
  }

  byte[] line() throws IOException {
    return ChecksummedLines.of(
        json -> {
          json.writeNumberField(MARK, VERSION);
          json.writeStringField("release", release);
          json.writeStringField("model", model);
          json.writeStringField("sha256", hash);
          json.writeNumberField("points", points);
          json.writeObjectFieldStart("options");
          for (String option : options.keySet()) {
            ChecksummedLines.writeStrings(json, option, values(option));
          }
          json.writeEndObject();
        });
  }

  /** Reads the header of a file, or nothing if the file ends before that does. */
  static Optional<Header> read(FileChannel channel, Path file) throws IOException {
    ByteBuffer first = ByteBuffer.allocate(START.length());
    channel.read(first, 0);
    if (!START.startsWith(new String(first.array(), 0, first.position(), StandardCharsets.UTF_8))) {
      throw new ModelException(file + " is not a sweep file, such as sweep --out writes", null);
    }
    byte[] line = ChecksummedLines.read(channel, 0);
    Matcher version = VERSIONED.matcher(new String(line, StandardCharsets.UTF_8));
    if (version.lookingAt() && !version.group(1).equals(Integer.toString(VERSION))) {
      throw new ModelException(
          file + " is a sweep file of version " + version.group(1) + ", which needs a newer Macaw",
          null);
    } else if (!ChecksummedLines.isEnded(line)) {
      return Optional.empty();
    }
    try {
      Preconditions.checkArgument(ChecksummedLines.isIntact(line));
      return Optional.of(of(JsonObject.parse(line)));
    } catch (IllegalArgumentException e) {
      throw new ModelException("the first line of " + file + " is damaged", null);
    }
  }

  private static Header of(JsonObject json) {
    int points = Integer.parseInt(json.text("points"));
    Preconditions.checkArgument(points > 0 && points <= Grid.MOST_POINTS);
    JsonObject options = json.object("options");
    return new Header(
        json.text("release"),
        json.text("model"),
        json.text("sha256"),
        points,
        Maps.toMap(options.fields().keySet(), option -> options.list(option, String.class)));
  }

  private List<String> values(String option) {
    return options.getOrDefault(option, List.of());
  }

  private String asArguments(String option) {
    return values(option).isEmpty()
        ? "no --" + option
        : values(option).stream()
            .map(value -> "--" + option + " " + value)
            .collect(Collectors.joining(" "));
  }
}
