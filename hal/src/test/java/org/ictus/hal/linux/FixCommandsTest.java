package org.ictus.hal.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Has a shell run the lines that edit boot files, on copies, since a slip in one leaves a board that will not boot. */
@EnabledOnOs(OS.LINUX)
@Tag("not-under-qemu")
class FixCommandsTest {
    @TempDir
    Path root;

    private void run(String mend) throws IOException, InterruptedException {
        String here = mend.replace("sudo ", "").replace(" /boot/", " boot/");
        Process shell =
                new ProcessBuilder("sh", "-c", here).directory(root.toFile()).start();
        assertThat(shell.waitFor()).isZero();
    }

    @Test
    void kernelArgumentsStayOnOneLineAndReplaceTheOld() throws Exception {
        new MadeUpPi(root);
        FixCommands fixes = new FixCommands(new SystemFiles(root));
        run(fixes.setKernelArgument("isolcpus", 2));
        run(fixes.setKernelArgument("spidev.bufsiz", 65_536));
        run(fixes.setKernelArgument("isolcpus", 3));
        assertThat(root.resolve("boot/firmware/cmdline.txt"))
                .hasContent("console=tty1 rootwait spidev.bufsiz=65536 isolcpus=3");
    }

    @Test
    void settingsLandOutsideAnyModelsSectionInTheOlderFolderToo() throws Exception {
        Path config = Files.createDirectory(root.resolve("boot")).resolve("config.txt");
        Files.writeString(config, "dtoverlay=vc4-kms-v3d\n[pi5]");
        FixCommands fixes = new FixCommands(new SystemFiles(root));
        run(fixes.addParameter("strict_gpiod"));
        run(fixes.addOverlay("spi1-1cs"));
        assertThat(Files.readAllLines(config))
                .containsExactly(
                        "dtparam=strict_gpiod", "dtoverlay=vc4-kms-v3d", "[pi5]", "[all]", "dtoverlay=spi1-1cs");
    }
}
