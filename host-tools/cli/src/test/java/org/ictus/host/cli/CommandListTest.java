package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

class CommandListTest {
    private static final CommandList EARLIER = CommandList.of(tool(out().hidden(true)));

    private static OptionSpec.Builder out() {
        return OptionSpec.builder("--out").type(String.class).arity("1");
    }

    private static CommandSpec tool(OptionSpec.Builder option) {
        return CommandSpec.create().name("tool").addOption(option.build());
    }

    private static List<String> breaks(CommandSpec today) {
        return CommandList.of(today).breaksSince(EARLIER);
    }

    @Test
    void additionsAndWiderAritiesBreakNothing() {
        CommandSpec today =
                tool(out().names("--out", "--output").arity("0..1")).addSubcommand("new", tool(out().required(true)));

        assertThat(breaks(today)).isEmpty();
    }

    @Test
    void anOptionMayNotGoOrChangeItsArity() {
        assertThat(breaks(tool(out().names("--output")))).containsExactly("gone: tool: --out takes 1");
        assertThat(breaks(tool(out().arity("0")))).containsExactly("gone: tool: --out takes 1");
    }

    @Test
    void nothingMayBecomeRequired() {
        PositionalParamSpec file =
                PositionalParamSpec.builder().index("0").arity("1").build();

        assertThat(breaks(tool(out().required(true)))).containsExactly("new: tool: --out is required");
        assertThat(breaks(tool(out()).addPositional(file))).containsExactly("new: tool: parameter 0 is required");
    }
}
