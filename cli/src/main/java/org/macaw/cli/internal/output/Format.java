package org.macaw.cli.internal.output;

import java.io.IOException;
import java.io.Writer;
import org.macaw.Comparison;
import org.macaw.SearchResult;
import org.macaw.Sensitivity;
import org.macaw.SweepPoint;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;

/** One way of writing answers. */
public interface Format {
  /** Returns the text of one method's answer. */
  String result(Result result);

  /** Returns the text of the measures at some times. */
  String transientResult(TransientResult result);

  /** Returns the text of the effects of the parameters. */
  String sensitivity(Sensitivity sensitivity);

  /** Returns the text of several methods' answers. */
  String comparison(Comparison comparison);

  /** Returns the text of the best setting of a search, which may be empty if there is none. */
  String search(SearchResult found);

  /** Writes the points of a sweep, which come in order and need not fit in memory together. */
  void sweep(Iterable<SweepPoint> points, Writer out) throws IOException;
}
