package org.ictus.device.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.ictus.device.loop.ArmingTerms;
import org.ictus.hal.system.FolderStorage;
import org.junit.jupiter.api.Test;

class ArmingFileTest {
    @Test
    void theStoredSampleOfVersionOneIsRead() throws Exception {
        Path sample = Path.of(getClass().getResource("version-1").toURI());

        assertThat(new ArmingFile(new FolderStorage(sample, false)).atStart())
                .contains(new ArmingTerms(
                        "a".repeat(64),
                        "b".repeat(64),
                        "c".repeat(64),
                        "MCP3208 10000000a3b2c1d0",
                        "cage3",
                        "0.1.0+3f2a9c41d07e",
                        ""));
    }
}
