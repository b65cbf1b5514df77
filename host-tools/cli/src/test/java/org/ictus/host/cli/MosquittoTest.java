package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.ictus.device.journal.Kind;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Tls;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against the broker that {@code .ci/mosquitto} starts: the device has a certificate, and the host a password. */
@Tag("mosquitto")
class MosquittoTest {
    private static final String WITH_PASSWORDS = "--broker=ssl://127.0.0.1:18883";

    private final Path secrets = Path.of(System.getProperty("ictus.mosquitto"));
    private final String authority = "--ca=" + secrets.resolve("ca.crt");
    private final String password = "--password-file=" + secrets.resolve("password");

    @TempDir
    private Path folder;

    @Test
    void theWholeStoryRunsOverTlsUnderTheSampleAccessList() throws Exception {
        try (Lab lab = new Lab(folder, WITH_PASSWORDS, authority, "--user=host", password)) {
            EndToEnd.run(lab, withCertificateOf("cage3"));
        }
    }

    @Test
    void aWrongLoginOrAnUnknownAuthorityIsNamed() {
        assertThat(Run.refused("devices", WITH_PASSWORDS, authority, "--user=guest", password))
                .contains("refused the login");
        assertThat(Run.refused("devices", WITH_PASSWORDS, "--user=host", password))
                .contains("TLS", "--ca");
    }

    @Test
    void aCertificateForAnotherHostIsNamed() {
        assertThat(Run.refused("devices", "--broker=ssl://localhost:18883", authority, "--user=host", password))
                .contains("for another host name", "a certificate for localhost")
                .doesNotContain("--ca");
    }

    @Test
    void aDeviceWithTheCertificateOfAnotherSaysSoAndIsNeverUp() throws Exception {
        try (Lab lab = new Lab(folder)) {
            lab.start("state", withCertificateOf("cage4"));
            lab.awaitRecord(Kind.LINK, "state", "denied");

            assertThat(lab.recorded(Kind.LINK, "detail"))
                    .singleElement()
                    .asString()
                    .contains("drops messages on", "ictus/v1/cage3/command", "that of cage3");
        }
    }

    @Test
    void theBrokersOwnMachineNeedsNoLoginButTheLabDoes() throws Exception {
        try (Lab lab = new Lab(folder, WITH_PASSWORDS, authority, "--user=host", password)) {
            lab.start("state", Broker.at("127.0.0.1:18882"));
            lab.awaitRecord(Kind.LINK, "state", "up");
            Run.ok(lab.to("stop"));
        }
        assertThat(Run.refused("devices", WITH_PASSWORDS, authority)).contains("refused the login");
        assertThat(Run.refused("devices", "--broker=ssl://127.0.0.1:18884", authority))
                .containsAnyOf("--client-cert", "client certificate");
    }

    private Broker withCertificateOf(String id) {
        return Broker.at("ssl://127.0.0.1:18884")
                .withTls(Tls.context(
                        secrets.resolve("ca.crt"), secrets.resolve(id + ".crt"), secrets.resolve(id + ".key")));
    }
}
