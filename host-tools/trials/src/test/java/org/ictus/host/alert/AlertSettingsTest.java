package org.ictus.host.alert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.ictus.core.Refusal;
import org.ictus.device.file.WholeFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files are only read here; nothing is sent. */
class AlertSettingsTest {
    private static final String URL = "http://127.0.0.1/s3cret";

    @TempDir
    private Path folder;

    @Test
    void theShippedFileSendsNothingUntilItsTablesAreUncommented() throws IOException {
        String shipped = Files.readString(Path.of(System.getProperty("ictus.root"), "config", "alerts.toml"));
        assertThatThrownBy(() -> read(shipped)).hasMessageContaining("names nobody");
        List.of("mail", "slack", "teams", "heartbeat")
                .forEach(name -> WholeFile.write(folder.resolve(name + ".txt"), URL + "\r\n"));
        AlertSettings settings = read(shipped.replaceAll("(?m)^# (\\[|\\w+ = )", "$1"));
        assertThat(settings.names()).containsExactly("email", "ntfy", "slack", "teams", "heartbeat");
        assertThat(settings.summaryAt).contains(LocalTime.of(8, 0));
        assertThat(settings.repeatEvery)
                .isEqualTo(AlertSettings.NONE.repeatEvery)
                .isEqualTo(Duration.ofMinutes(30));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            format = 2                                       | upgrade Ictus
            summary_at = '25:00'                             | 24-hour clock
            time_zone = 's3cret'                             | line 1: time_zone must be
            slack = 'http://127.0.0.1/s3cret'                | must be a table
            [slack]                                          | url in [slack] is missing
            [slack];url = http://127.0.0.1/s3cret            | not valid TOML
            [slack];url = "http://127.0.0.1/s3cret           | not valid TOML
            [slack];http://127.0.0.1/s3cret                  | not valid TOML
            [slack];url = ['http://127.0.0.1/s3cret']        | line 2: url in [slack] must be
            [slack];url = 'http://127.0.0.1/ s3cret'         | does not give a URL
            [slack];url = 'file:///s3cret'                   | does not give a URL
            [slack];url = 'http://a:s3cret@127.0.0.1/'       | with a login
            [slack];url_file = 'http://127.0.0.1/s3cret'     | file that can be read
            [slack];url_env = 's3cret'                       | gives an empty url
            [slack];url = 's3cret';url_env = 'A'             | keep one
            [slack];urll = 's3cret'                          | did you mean url
            [ntfy];url = 'http://lab.invalid/a';token = 's3cret' | in the clear
            [ntfy];url = 'http://127.0.0.1/a';token = 's3cret é' | odd characters
            [email];host = 'smtp://a:s3cret@localhost'       | must be a host name
            MAIL;to = []                                     | 1 to 100 addresses
            MAIL;to = "a@b.test\\nBcc: s3cret@b.test"        | must be an address
            MAIL;to = 'a@b.test';user = 'a'                  | has no password
            MAIL;to = 'a@b.test';password = 's3cret'         | user in [email] is missing
            MAIL;to = 'a@b.test';password = 5303             | in quotes
            MAIL;to = 'a@b.test';password = 0x5303zz         | not valid TOML
            MAIL;to = 'a@b.test';password = 's3cret';security = 'none' | in the clear
            """)
    void aMistakeIsNamedAndNoSecretIsQuoted(String lines, String words) {
        String toml = lines.replace("MAIL", "[email];host = 'lab.invalid';from = 'a@b.test'")
                .replace(';', '\n');
        assertThatThrownBy(() -> read(toml))
                .isInstanceOf(Refusal.class)
                .satisfies(refusal -> assertThat(refusal.getMessage().replace(folder.toString(), ""))
                        .contains("alerts.toml", words)
                        .doesNotContain("s3cret", "5303"));
    }

    private AlertSettings read(String toml) {
        WholeFile.write(folder.resolve("alerts.toml"), toml);
        return AlertSettings.read(
                folder.resolve("alerts.toml"), Map.of("ICTUS_NTFY_URL", URL, "ICTUS_NTFY_TOKEN", "t"));
    }
}
