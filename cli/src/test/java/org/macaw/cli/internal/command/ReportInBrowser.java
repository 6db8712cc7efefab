package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.FluentWait;
import org.w3c.dom.Element;

/** Reports in a real browser. Its name keeps it out of {@code mvn verify}; see .ci/browser-test. */
class ReportInBrowser {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final String ERROR_BARS = ".chart path[stroke-width='1.2']";

  @TempDir static Path downloads;
  private static ChromeDriver browser;

  @TempDir Path directory;

  @BeforeAll
  static void start() {
    browser = Chromium.start(downloads);
  }

  @AfterAll
  static void stop() {
    browser.quit();
  }

  @AfterEach
  void nothingWentWrongAndNothingWasFetched() throws IOException {
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    List<String> requests = new ArrayList<>();
    for (LogEntry entry : browser.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode event = new ObjectMapper().readTree(entry.getMessage()).get("message");
      if (event.get("method").asText().equals("Network.requestWillBeSent")
          && event.at("/params/documentURL").asText().startsWith("file:")) {
        requests.add(event.at("/params/request/url").asText());
      }
    }
    assertThat(requests).containsExactly(browser.getCurrentUrl());
  }

  @Test
  void theLegendHidesAMethodWithItsErrorBars() throws IOException {
    open(
        "clients.macaw",
        ReportModels.CLIENTS,
        "compare --methods exact,mac-pairs,simulate --precision 0.1");
    assertThat(chartTexts()).contains("throughput: error against exact", "quick", "slow");
    // Two classes, and three strokes to a bar.
    assertThat(all(ERROR_BARS)).hasSize(6);
    assertThat(tooltip(0)).contains("mac-pairs: ", "simulate: ", "±");

    new Actions(browser).click(chartText("simulate")).perform();

    await(() -> all(ERROR_BARS).isEmpty());
  }

  @Test
  void aTransientHasErrorBarsAndATooltip() throws IOException {
    open(
        "lamp.macaw",
        ReportModels.LAMP,
        "transient --times 1,2,3 --method simulate --precision 0.1");

    assertThat(all(ERROR_BARS)).hasSize(9);
    assertThat(tooltip(0)).contains("time = 2", "lit: 0.7", "±");
  }

  @Test
  void aSweepShowsEitherParameterAndWhyAPointFailed() throws IOException {
    open("lamp.macaw", ReportModels.LAMP, "sweep --vary failure=1,2 --vary repair=-1,1,3");
    assertThat(chartTexts()).contains("repair", "failure = 1", "failure = 2", "failed point");
    assertThat(tooltip(0)).contains("repair = 1", "failure = 1: 0.5", "failure = 2: 0.333333");
    assertThat(tooltip(-0.4)).contains("repair = -1", "failure = 1: ", "-1", "lamp.macaw");

    choose("failure");
    choose("3");

    assertThat(chartTexts()).contains("lit, repair = 3", "failure").doesNotContain("failed point");
    assertThat(tooltip(0.4)).contains("failure = 2", "0.6");
  }

  @Test
  void anArrayRunsAlongAnAxisOfNames() throws IOException {
    open(
        "clients.macaw", ReportModels.CLIENTS, "sweep --vary think=[1,2],[2,4],[4,8] --method mac");

    assertThat(chartTexts()).contains("[1,2]", "[4,8]", "quick", "slow");
    assertThat(tooltip(0)).contains("think = [2,4]", "quick: ", "slow: ");
  }

  @Test
  void namesStayTextOnThePageAndInSavedFigures() throws Exception {
    open("odd.lqnx", ReportModels.MARKED_UP, "solve --measure throughput");

    assertThat(tooltip(0.2)).contains(ReportModels.MARKUP);
    assertThat(all("img")).isEmpty();
    assertThat(browser.getTitle()).isEqualTo("odd.lqnx: Long-run measures");
    assertThat(save(".chart", "throughput.svg").getTextContent())
        .contains(ReportModels.MARKUP, "Shop", "0.2");
    assertThat(save(".diagram", "Tasks-and-calls.svg").getTextContent())
        .contains(ReportModels.MARKUP, "visit calls page");
  }

  @Test
  void anInstanceOpensByMouseAndByKeyboard() throws IOException {
    open("racks.macaw", ReportModels.RACKS, "solve");
    WebElement rack = all("svg[aria-label='Automaton Row[1..3].Switch']").get(0);
    WebElement disk = all("svg[aria-label='Automaton Row[1..3].Drive[1..2].Motor']").get(0);
    assertThat(rack.isDisplayed()).isFalse();

    all("a[aria-label='Inside Row[1..3]']").get(0).click();

    assertThat(rack.isDisplayed()).isTrue();
    assertThat(disk.isDisplayed()).isFalse();

    new Actions(browser).sendKeys(Keys.TAB, Keys.TAB).perform();
    assertThat(browser.switchTo().activeElement().getAccessibleName())
        .isEqualTo("Inside Row[1..3].Drive[1..2]");
    new Actions(browser).sendKeys(Keys.ENTER).perform();

    assertThat(disk.isDisplayed()).isTrue();
  }

  private void open(String name, String text, String command) throws IOException {
    browser.get(ReportModels.report(directory.resolve(name), text, command).toUri().toString());
  }

  private static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  private static List<String> chartTexts() {
    return all(".chart svg text").stream().map(WebElement::getText).toList();
  }

  private static WebElement chartText(String text) {
    return all(".chart svg text").get(chartTexts().indexOf(text));
  }

  private static void choose(String option) {
    browser.findElement(By.xpath("//option[.='" + option + "']")).click();
  }

  /** Points at the first chart, this share of its width right of its middle. */
  private static String tooltip(double right) {
    WebElement chart = all(".canvas").get(0);
    new Actions(browser).moveToElement(all("h1").get(0)).perform();
    await(() -> all(".tip").stream().noneMatch(WebElement::isDisplayed));
    new Actions(browser).moveToElement(chart, (int) (right * chart.getSize().width), 0).perform();
    await(() -> all(".tip").stream().anyMatch(WebElement::isDisplayed));
    return all(".tip").get(0).getText();
  }

  private static Element save(String figure, String name) throws Exception {
    all(figure + " .save").get(0).click();
    File file = downloads.resolve(name).toFile();
    await(() -> file.length() > 0);
    Element svg =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(file)
            .getDocumentElement();
    assertThat(svg.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(svg.getElementsByTagName("path").getLength()).isPositive();
    return svg;
  }

  private static void await(BooleanSupplier condition) {
    new FluentWait<>(condition)
        .withTimeout(PATIENCE)
        .pollingEvery(Duration.ofMillis(50))
        .until(BooleanSupplier::getAsBoolean);
  }
}
