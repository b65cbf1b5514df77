package org.ictus.host.alert;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.ictus.device.file.WholeFile;
import org.ictus.device.mqtt.Message;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes over the wire, to servers on loopback. */
class ChannelsTest {
    private static final String MARKUP = "<!channel> *a* & [b](c) 600 µV";

    @TempDir
    private static Path folder;

    private static SSLContext serverTls;

    private final HookServer hooks = new HookServer();

    @BeforeAll
    static void makeACertificateForLocalhost() throws IOException, InterruptedException, GeneralSecurityException {
        List<String> command = new ArrayList<>(
                List.of("-genkeypair -alias a -keyalg EC -dname CN=localhost -ext san=dns:localhost -keystore keys.p12"
                        .concat(" -storepass unused -J-XX:TieredStopAtLevel=1")
                        .split(" ")));
        command.add(
                0, Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
        char[] password = "unused".toCharArray();
        KeyStore store = KeyStore.getInstance(folder.resolve("keys.p12").toFile(), password);
        WholeFile.write(
                folder.resolve("ca.crt"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("a").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password);
        serverTls = SSLContext.getInstance("TLS");
        serverTls.init(keys.getKeyManagers(), null, null);
    }

    @AfterEach
    void stop() {
        hooks.close();
    }

    @ParameterizedTest
    @CsvSource({
        "STARTTLS, starttls, localhost, true, accepted",
        "TLS, tls, localhost, true, accepted",
        "STARTTLS, starttls, 127.0.0.1, true, TLS failed",
        "TLS, tls, 127.0.0.1, true, TLS failed",
        "STARTTLS, starttls, localhost, false, TLS failed",
        "TLS, tls, localhost, false, TLS failed",
        "NO_TLS, starttls, localhost, true, does not offer STARTTLS"
    })
    void aPasswordGoesOnlyToAServerThatHasProvedItsName(
            MailServer.Kind kind, String security, String host, boolean trusted, String outcome) throws IOException {
        try (MailServer server = new MailServer(kind, serverTls)) {
            String login = "user = 'rig'\npassword = 's3cret'\n" + (trusted ? "ca_file = 'ca.crt'\n" : "");
            assertThat(test(email(server, host, security) + "to = 'vet@lab.test'\n" + login))
                    .contains(outcome);
            assertThat(server.heard).noneMatch(line -> line.startsWith("clear AUTH"));
            assertThat(server.heard.stream().anyMatch(line -> line.startsWith("secure AUTH")))
                    .isEqualTo(outcome.equals("accepted"));
        }
    }

    @Test
    void oneBadAddressIsNamedAndTheOthersAreReached() throws IOException {
        try (MailServer server = new MailServer(MailServer.Kind.NO_TLS, serverTls)) {
            assertThat(test(email(server, "127.0.0.1", "none") + "to = ['gone@lab.test', 'vet@lab.test']"))
                    .contains("failed", "refused [gone@lab.test]");
            assertThat(server.heard).contains("clear Subject: Ictus: test");
        }
    }

    @Test
    void anAnswerThatNeverEndsIsGivenUp() throws IOException {
        hooks.statuses.put("slack", HookServer.ENDLESS);
        try (MailServer server = new MailServer(MailServer.Kind.TRICKLING, serverTls)) {
            String file = "timeout_s = 1\n" + email(server, "127.0.0.1", "none") + "to = 'vet@lab.test'\n";
            assertThat(test(file + hooks.table("slack")).lines())
                    .hasSize(2)
                    .allMatch(line -> line.contains("did not answer in time"));
        }
    }

    @Test
    void aRedirectIsNotFollowed() {
        hooks.statuses.put("teams", 307);
        assertThat(test(hooks.table("teams"))).contains("307", "not followed").doesNotContain(HookServer.SECRET);
        assertThat(hooks.requests("elsewhere")).isEmpty();
    }

    @Test
    void eachServiceGetsItsOwnFormAndTextStaysText() throws IOException {
        String file = hooks.table("ntfy") + "token = 'tk_1'\n" + hooks.table("slack") + hooks.table("teams");
        for (Channel channel : read(file).channels) {
            channel.send(new Notification("Subject", Collections.nCopies(1000, MARKUP), true));
        }
        HookServer.Request ntfy = hooks.requests("ntfy").get(0);
        assertThat(ntfy.headers().getFirst("Authorization")).isEqualTo("Bearer tk_1");
        assertThat(ntfy.body().getBytes(StandardCharsets.UTF_8).length).isBetween(3900, 4096);
        long shown = ntfy.body().lines().filter(MARKUP::equals).count();
        assertThat(ntfy.body()).contains("\n" + (1000 - shown) + " more lines");

        JsonNode slack = Message.parse(hooks.requests("slack").get(0).body());
        assertThat(slack.path("text").asText()).startsWith("Subject\n&lt;!channel&gt; *a* &amp; [b](c) 600 µV\n");
        assertThat(slack.path("mrkdwn").asBoolean(true)).isFalse();

        JsonNode teams = Message.parse(hooks.requests("teams").get(0).body());
        assertThat(teams.findValuesAsText("type")).containsOnly("message", "AdaptiveCard", "RichTextBlock", "TextRun");
        assertThat(teams.at("/attachments/0/content/body/1/inlines/0/text").asText())
                .isEqualTo(MARKUP);
        assertThat(teams.toString().length()).as("Teams takes 28 kB").isLessThan(28_000);
    }

    private static String email(MailServer server, String host, String security) {
        return "[email]\nhost = '%s'\nport = %d\nsecurity = '%s'\nfrom = 'rig@lab.test'\n"
                .formatted(host, server.port(), security);
    }

    private static AlertSettings read(String toml) {
        WholeFile.write(folder.resolve("alerts.toml"), toml);
        return AlertSettings.read(folder.resolve("alerts.toml"), Map.of());
    }

    private static String test(String toml) {
        List<String> lines = new ArrayList<>();
        read(toml).test(lines::add);
        return String.join("\n", lines);
    }
}
