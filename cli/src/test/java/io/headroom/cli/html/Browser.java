package io.headroom.cli.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.headroom.cli.Run;
import io.headroom.testkit.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * One headless Chromium for all tests of the page. A test fails if its page logs an error, fetches
 * anything or shows a value that was never computed. Pages and screenshots stay in target/pages.
 */
final class Browser implements BeforeEachCallback, AfterEachCallback {
  static final Path PAGES = Folders.project("cli/target/pages");

  /** Selenium warns that it has no DevTools binding, which these tests do not use. */
  private static final Logger DEVTOOLS_LOG = Logger.getLogger("org.openqa.selenium.devtools");

  private record Session(ChromeDriver driver) implements AutoCloseable {
    @Override
    public void close() {
      driver.quit();
    }
  }

  private ChromeDriver driver;
  private String name;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> remote = onPath("chromedriver");
    boolean found = browser.isPresent() && remote.isPresent();
    String reason = "the page's tests need chromium and chromedriver on the PATH";
    if ("1".equals(System.getenv("HEADROOM_REQUIRE_BROWSER"))) {
      assertThat(found).as(reason).isTrue();
    }
    assumeTrue(found, reason);
    Files.createDirectories(PAGES);
    name = context.getRequiredTestMethod().getName();
    driver =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.create(Browser.class))
            .getOrComputeIfAbsent(
                "session", key -> start(browser.orElseThrow(), remote.orElseThrow()), Session.class)
            .driver();
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    if (driver != null) {
      Files.write(PAGES.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
      assertSound();
    }
  }

  /** Runs a command with {@code --html}, opens its page, and returns the run with its JSON. */
  Run open(Object... command) {
    Path page = PAGES.resolve(name + ".html");
    List<Object> args = new ArrayList<>(Arrays.asList(command));
    args.addAll(List.of("--html", page, "--json", "-"));
    Run run = Run.headroom(args.toArray());
    assertThat(run.exit()).as(run.err()).isIn(0, 3, 4);
    driver.get(page.toUri().toString());
    assertSound();
    return run;
  }

  ChromeDriver driver() {
    return driver;
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  WebElement section(String title) {
    return driver.findElement(By.xpath("//section[h2='" + title + "']"));
  }

  void press(String section, String label) {
    section(section).findElement(By.xpath(".//button[.='" + label + "']")).click();
  }

  /** The text of each element that matches. */
  List<String> texts(String selector) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(text -> text.toString().replace('\u00a0', ' ')).toList();
  }

  String answer() {
    return texts("h1").get(0);
  }

  /** The cells in sight of one column of a table, counting columns from 1. */
  List<String> column(String table, int number) {
    return texts("table[aria-label='%s'] td:nth-child(%d)".formatted(table, number));
  }

  /** How many separate marks the matching paths hold. */
  long marks(String selector) {
    String script =
        "return d3.sum(document.querySelectorAll(arguments[0]),"
            + " e => e.getAttribute('d').split('M').length - 1)";
    return ((Number) driver.executeScript(script, selector)).longValue();
  }

  private void assertSound() {
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
        .extracting(LogEntry::getMessage)
        .isEmpty();
    assertThat((List<?>) driver.executeScript("return performance.getEntriesByType('resource')"))
        .isEmpty();
    Object attributes =
        driver.executeScript(
            "return [...document.querySelectorAll('svg *')].flatMap(e => [...e.attributes]).map(a => a.value).join()");
    assertThat(String.join(" ", texts("header, main")) + attributes)
        .doesNotContain("NaN", "undefined", "null", "false", "Infinity", "[object");
  }

  private static Session start(File browser, File remote) {
    DEVTOOLS_LOG.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(browser);
    // Chromium's sandbox does not start as root, which is how containers run the build.
    options.addArguments("--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage");
    options.addArguments("--window-size=1200,1400", "--host-resolver-rules=MAP * ~NOTFOUND");
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    return new Session(
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(remote).build(), options));
  }

  private static Optional<File> onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(names).map(program -> new File(folder, program)))
        .filter(File::canExecute)
        .findFirst();
  }
}
