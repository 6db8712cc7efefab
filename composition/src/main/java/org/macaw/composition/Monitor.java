package org.macaw.composition;

/** Hears how a run is going, and may stop it. Methods call it often, from any thread. */
public interface Monitor {
  /** Hears nothing. */
  Monitor SILENT = (stage, done) -> {};

  /**
   * Reports progress. Throwing {@link java.util.concurrent.CancellationException} ends the run.
   *
   * @param stage what is being counted, such as {@code "states"} or {@code "iterations"}
   * @param done how many so far in this stage. Stages can recur, and their total is not known.
   */
  void progress(String stage, long done);
}
