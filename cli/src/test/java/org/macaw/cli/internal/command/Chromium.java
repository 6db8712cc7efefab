package org.macaw.cli.internal.command;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Starts the browser that CHROMIUM and CHROMEDRIVER name, so that Selenium downloads none. */
final class Chromium {
  private Chromium() {}

  static ChromeDriver start(Path downloads) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(executable("CHROMIUM"))
            .addArguments(
                "--headless",
                "--window-size=1200,900",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND")
            .setExperimentalOption(
                "prefs",
                Map.of(
                    "download.default_directory",
                    downloads.toString(),
                    "profile.default_content_setting_values.automatic_downloads",
                    1));
    if (new UnixSystem().getUid() == 0) {
      // Chromium refuses to start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(executable("CHROMEDRIVER")).build(),
        options);
  }

  private static File executable(String variable) {
    return new File(
        Objects.requireNonNull(
            System.getenv(variable), variable + " is not set; run .ci/browser-test"));
  }
}
