package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.ictus.device.file.WholeFile;
import org.ictus.host.alert.HookServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlertsCommandTest {
    @Test
    void eachChannelIsTriedAndOneFailureFailsTheCommand(@TempDir Path folder) {
        try (HookServer hooks = new HookServer()) {
            Path file = folder.resolve("alerts.toml");
            WholeFile.write(file, hooks.table("ntfy") + hooks.table("slack") + hooks.table("heartbeat"));
            assertThat(Run.ok("alerts", "test", file).out().lines()).hasSize(3);
            assertThat(hooks.titles()).containsExactly("Ictus: test");
            hooks.statuses.put("ntfy", 403);
            Run run = Run.of("alerts", "test", file);
            assertThat(run.exitCode()).isEqualTo(1);
            assertThat(run.out() + run.err())
                    .contains(
                            "ntfy: failed: the server answered 403", "slack: accepted", "heartbeat: accepted", "1 of 3")
                    .doesNotContain(HookServer.SECRET);
        }
    }
}
