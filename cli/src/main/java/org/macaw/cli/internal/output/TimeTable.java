package org.macaw.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.TransientResult;

/** Lays out measures at some times, with the longer of the two lists running down the page. */
public final class TimeTable {
  /** So few measures always fit side by side. */
  private static final int FEW_MEASURES = 4;

  private TimeTable() {}

  /** Returns the table, with its header as the first row. */
  public static List<List<String>> rows(List<TransientResult.Moment> moments) {
    int measures = moments.get(0).estimates().size();
    return measures <= Math.max(FEW_MEASURES, moments.size())
        ? rowForEachTime(moments)
        : rowForEachMeasure(moments);
  }

  private static List<List<String>> rowForEachTime(List<TransientResult.Moment> moments) {
    List<String> header = new ArrayList<>(List.of("time"));
    moments
        .get(0)
        .estimates()
        .forEach(estimate -> header.addAll(List.of(estimate.key().toString(), "+/-")));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (TransientResult.Moment moment : moments) {
      List<String> row = new ArrayList<>(List.of(Wording.number(moment.time())));
      moment.estimates().forEach(estimate -> row.addAll(cells(moment, estimate)));
      rows.add(row);
    }
    return rows;
  }

  private static List<List<String>> rowForEachMeasure(List<TransientResult.Moment> moments) {
    List<String> header = new ArrayList<>(List.of("measure"));
    moments.forEach(moment -> header.addAll(List.of("t=" + Wording.number(moment.time()), "+/-")));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    List<Estimate> first = moments.get(0).estimates();
    for (int m = 0; m < first.size(); m++) {
      List<String> row = new ArrayList<>(List.of(first.get(m).key().toString()));
      for (TransientResult.Moment moment : moments) {
        row.addAll(cells(moment, moment.estimates().get(m)));
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<String> cells(TransientResult.Moment moment, Estimate estimate) {
    return List.of(
        moment.omitted().contains(estimate.key()) ? "not given" : Numbers.value(estimate.value()),
        Numbers.error(estimate.error()));
  }
}
