package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium. Both programs are taken from the PATH, so that Selenium downloads nothing. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser(int widthPx, int heightPx) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", widthPx, "height", heightPx, "deviceScaleFactor", 1, "mobile", false));
    }

    void visit(Object address) {
        driver.get(address.toString());
    }

    void click(String selector) {
        driver.findElement(By.cssSelector(selector)).click();
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    Object evaluate(String expression) {
        return driver.executeScript("return " + expression);
    }

    /** Waits until the first match of {@code selector} shows {@code text}, and returns all that it shows. */
    String awaitText(String selector, String text) {
        return Ward.await(
                () -> String.valueOf(evaluate("document.querySelector('" + selector + "')?.innerText")),
                shown -> shown.contains(text));
    }

    void awaitTrue(String expression) {
        Ward.await(() -> expression + " is " + evaluate("Boolean(" + expression + ")"), said -> said.endsWith("true"));
    }

    /** Whether all of the first match is within the window, and nothing covers its middle. */
    boolean inView(String selector) {
        return (Boolean) driver.executeScript("""
                const element = document.querySelector(arguments[0]);
                const {top, bottom, left, right} = element.getBoundingClientRect();
                return top >= 0 && bottom <= innerHeight
                    && element.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
                """, selector);
    }

    /** How many pixels of a plot have the style sheet's colour {@code tint}, between two shares of its time axis. */
    long pixels(String plot, String tint, double fromShare, double toShare) {
        return (Long) driver.executeScript("""
                const [plot, tint, from, to] = arguments;
                const hex = getComputedStyle(document.documentElement).getPropertyValue('--' + tint);
                const wanted = (hex + 'ff').match(/\\w\\w/g).slice(0, 4).map(level => parseInt(level, 16));
                const area = document.querySelector(plot + ' .u-over');
                const {data} = document.querySelector(plot + ' canvas').getContext('2d').getImageData(
                    area.offsetLeft + from * area.offsetWidth, area.offsetTop,
                    (to - from) * area.offsetWidth, area.offsetHeight);
                return data.filter((_, at) => at % 4 === 0
                    && wanted.every((level, part) => Math.abs(data[at + part] - level) < 12)).length;
                """, plot, tint, fromShare, toShare);
    }

    /** Keeps each tone and text that the first match takes from here on, for {@link #tonesShown}. */
    void watchTones(String selector) {
        driver.executeScript("""
                const element = document.querySelector(arguments[0]);
                window.tones = [];
                new MutationObserver(() => tones.push(element.dataset.tone + ': ' + element.textContent))
                    .observe(element, {attributes: true, childList: true});""", selector);
    }

    String tonesShown() {
        return String.valueOf(evaluate("tones.join('; ')"));
    }

    /** Script errors, and anything that the content security policy blocked. */
    List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("Failed to load resource"))
                .toList();
    }

    /** Checks that nothing sticks out, and leaves a picture of each theme in target/screenshots for the eye. */
    void checkLayout(String name) throws IOException {
        assertThat(evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .as(name)
                .isEqualTo(true);
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        for (String theme : List.of("dark", "light")) {
            driver.executeCdpCommand(
                    "Emulation.setEmulatedMedia",
                    Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
            Files.write(
                    folder.resolve(name + "-" + evaluate("innerWidth") + "-" + theme + ".png"),
                    driver.getScreenshotAs(OutputType.BYTES));
        }
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() ->
                        new AssertionError(program + " is not on the PATH; install chromium and chromium-driver."));
    }
}
