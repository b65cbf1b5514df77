package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One {@code ictus} command, run in this process. */
record Run(int exitCode, String out, String err) {
    static Run of(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Arrays.stream(words).map(Object::toString).toArray(String[]::new);
        int exitCode = Ictus.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Run(exitCode, out.toString(), err.toString());
    }

    /** Runs a command that must succeed. */
    static Run ok(Object... words) {
        Run run = of(words);
        assertThat(run.exitCode).as(run.err).isZero();
        return run;
    }

    /** Runs a command that must be refused, and returns the sentence. */
    static String refused(Object... words) {
        Run run = of(words);
        assertThat(run.exitCode).as(run.out + run.err).isEqualTo(1);
        String last = run.err.lines().reduce("", (first, second) -> second);
        assertThat(last).startsWith("ictus: ").doesNotContain("internal error", "Exception");
        return last;
    }
}
