package org.macaw.automata.language;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Fills in a station of a {@link NetworkBuilder}. It has one server, in order of arrival. */
public final class StationBuilder {
  private final Phrases phrases;
  private final StringJoiner line = new StringJoiner(" ");

  StationBuilder(Phrases phrases, String name) {
    this.phrases = phrases;
    line.add("station " + phrases.name(name) + " :");
  }

  /** Sets the mean time of a visit: one for all classes, or one for each. */
  public StationBuilder time(double... means) {
    return time(byClass(means));
  }

  /** Sets the mean time to an expression over parameters. */
  public StationBuilder time(String mean) {
    return add("time", mean);
  }

  /** Sets the service rate in place of the time: one for all classes, or one for each. */
  public StationBuilder rate(double... rates) {
    return rate(byClass(rates));
  }

  /** Sets the service rate to an expression over parameters. */
  public StationBuilder rate(String rate) {
    return add("rate", rate);
  }

  /** Sets the squared coefficient of variation: one for all classes, or one for each. */
  public StationBuilder scv(double... scvs) {
    return scv(byClass(scvs));
  }

  /** Sets the squared coefficient of variation to an expression over parameters. */
  public StationBuilder scv(String scv) {
    return add("scv", scv);
  }

  /** Sets the number of servers. */
  public StationBuilder servers(int count) {
    return servers(phrases.number(count));
  }

  /** Sets the number of servers to an expression over parameters. */
  public StationBuilder servers(String count) {
    return add("servers", count);
  }

  /** Gives every job its own server. */
  public StationBuilder infiniteServers() {
    return servers("inf");
  }

  /** Sets the total speed with 1, 2, ... jobs present. The last holds beyond the end. */
  public StationBuilder speed(double... speeds) {
    return speed(array(speeds));
  }

  /** Sets the total speed to an expression over the jobs present, {@code n}. */
  public StationBuilder speed(String speed) {
    return add("speed", speed);
  }

  /** Sets each class's speed to an expression over its number {@code c} and its jobs {@code n}. */
  public StationBuilder speedByClass(String speed) {
    return add("speed by class", speed);
  }

  /** Lets all jobs share the servers. */
  public StationBuilder processorSharing() {
    line.add("ps");
    return this;
  }

  /** Serves the newest jobs, and resumes the others later. */
  public StationBuilder lastComeFirstServed() {
    line.add("lifo");
    return this;
  }

  /**
   * Sets the most jobs at the station. One that finds it full is lost, unless it {@link #blocks}.
   */
  public StationBuilder capacity(int jobs) {
    return capacity(phrases.number(jobs));
  }

  /** Sets the capacity to an expression over parameters. */
  public StationBuilder capacity(String jobs) {
    return add("capacity", jobs);
  }

  /** Lets a job that finds the station full keep its server upstream until there is room. */
  public StationBuilder blocks() {
    line.add("block");
    return this;
  }

  /** Gives each class a priority. The highest is served first. */
  public StationBuilder priority(double... priorities) {
    return priority(array(priorities));
  }

  /** Sets the priorities to an array over parameters. */
  public StationBuilder priority(String priorities) {
    return add("priority", priorities);
  }

  /** Lets a job interrupt one of a lower priority, which resumes later. */
  public StationBuilder preempts() {
    line.add("preempt");
    return this;
  }

  String line() {
    return line.toString();
  }

  private String byClass(double... values) {
    return values.length == 1 ? phrases.number(values[0]) : array(values);
  }

  private String array(double... values) {
    return Arrays.stream(values)
        .mapToObj(phrases::number)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private StationBuilder add(String keyword, String expression) {
    line.add(keyword + " " + phrases.expression(expression));
    return this;
  }
}
