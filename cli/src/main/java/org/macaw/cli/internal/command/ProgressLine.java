package org.macaw.cli.internal.command;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.macaw.cli.internal.output.Numbers;
import org.macaw.composition.Monitor;

/** One line on a terminal that shows how a long run is going, and is wiped when the run ends. */
final class ProgressLine implements Monitor, AutoCloseable {
  /** Work shorter than this shows nothing. */
  static final Duration PATIENCE = Duration.ofSeconds(1);

  private static final long REDRAW_MILLIS = 250;

  private final Console console;
  private final Timer timer = new Timer("progress", true);
  private final long began = System.nanoTime();
  private String stage = "";
  private long done;
  private int width;
  private boolean closed;

  private ProgressLine(Console console) {
    this.console = console;
  }

  /** A timer draws the line, so that the clock runs on while a method has nothing to report. */
  static ProgressLine start(Console console, Duration patience) {
    ProgressLine line = new ProgressLine(console);
    line.timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            line.draw();
          }
        },
        patience.toMillis(),
        REDRAW_MILLIS);
    return line;
  }

  @Override
  public synchronized void progress(String stage, long done) {
    this.stage = stage;
    this.done = done;
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    if (width > 0) {
      console.note("\r" + " ".repeat(width) + "\r");
    }
  }

  private synchronized void draw() {
    if (closed) {
      return;
    }
    long seconds = Duration.ofNanos(System.nanoTime() - began).toSeconds();
    String text =
        seconds + " s" + (stage.isEmpty() ? "" : ": " + Numbers.count(done) + " " + stage);
    width = Math.max(width, text.length());
    console.note("\r" + text + " ".repeat(width - text.length()));
  }
}
