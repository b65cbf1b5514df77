package org.ictus.device.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.ictus.core.Refusal;
import org.ictus.device.file.TemporaryFiles;
import org.ictus.hal.port.HardwareFault;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Runs a command line, for the host tool and the board's alike. Exit codes: 0 done, 1 refused or failed, 2 wrong usage.
 */
public final class Shell {
    private Shell() {}

    /** Does not return. */
    public static void runAndExit(Object command, String... args) {
        // Output is read by programs too, so it must not follow the machine's decimal mark.
        Locale.setDefault(Locale.ROOT);
        TemporaryFiles.deleteAtExit();
        System.exit(run(command, utf8(FileDescriptor.out), utf8(FileDescriptor.err), args));
    }

    public static int run(Object command, PrintWriter out, PrintWriter err, String... args) {
        try {
            return new CommandLine(command)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((e, unused) -> wrongUsage(e, err))
                    .setExecutionExceptionHandler((e, unused, parsed) -> failed(e, err))
                    .execute(args);
        } catch (OutOfMemoryError e) {
            err.println("ictus: out of memory; give Java more, for example with ICTUS_JAVA_OPTS=-Xmx4g.");
            return ExitCode.SOFTWARE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int wrongUsage(ParameterException e, PrintWriter err) {
        err.println("ictus: " + e.getMessage());
        UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    /** The one sentence that a user is told of {@code failure}. */
    public static String sentence(Exception failure) {
        return isExpected(failure)
                ? String.valueOf(failure.getMessage()).replaceFirst("(?<![.?])$", ".")
                : "internal error (" + failure + "); please report it, with the output of ICTUS_DEBUG=1.";
    }

    private static boolean isExpected(Exception e) {
        return e instanceof Refusal || e instanceof HardwareFault || e instanceof ParameterException;
    }

    private static int failed(Exception e, PrintWriter err) {
        if (isExpected(e) || System.getenv("ICTUS_DEBUG") == null) {
            err.println("ictus: " + sentence(e));
        } else {
            e.printStackTrace(err);
        }
        return ExitCode.SOFTWARE;
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        OutputStreamWriter writer = new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8);
        return new PrintWriter(new BufferedWriter(writer), true);
    }

    /** For --version. */
    public static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Shell.class.getPackage().getImplementationVersion();
            return new String[] {"ictus " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
