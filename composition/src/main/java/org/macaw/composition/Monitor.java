package org.macaw.composition;

/** Hears how a run is going, and may stop it. Methods call it often, from any thread. */
public interface Monitor {
  /** Hears nothing and never stops a run. */
  Monitor SILENT = (stage, done) -> {};

  /**
   * Reports progress. Throwing {@link java.util.concurrent.CancellationException} ends the run.
   *
   * @param stage what is being counted, such as {@code "states"} or {@code "iterations"}
   * @param done how many so far
   */
  void progress(String stage, long done);
}
