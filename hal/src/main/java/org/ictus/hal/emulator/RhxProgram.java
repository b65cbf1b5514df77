package org.ictus.hal.emulator;

import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Intan's RHX program with one 32-channel headstage on port A. Commands are separated by semicolons, in any letter
 * case. A {@code set} or {@code execute} that works has no reply, and nothing ends a reply or separates two of them.
 */
final class RhxProgram implements Chip {
    private static final int COMMAND_PORT = 5000;
    private static final int WAVEFORM_PORT = 5001;
    private static final List<Integer> RATES_HZ = List.of(
            1000, 1250, 1500, 2000, 2500, 3000, 3333, 4000, 5000, 6250, 8000, 10_000, 12_500, 15_000, 20_000, 25_000,
            30_000);
    private static final Pattern OUTPUT = Pattern.compile("a-0([0-2]\\d|3[01])\\.tcpdataoutputenabled");
    private static final String BLOCKS = "TCPNumberDataBlocksPerWrite";
    private static final String UNKNOWN = "Unrecognized parameter";
    // Writes closer together than this are read as one, as TCP may deliver them, so a missing semicolon shows.
    private static final long READ_DELAY_NANOS = 1_000_000;

    private final ActiveFaults faults;
    private final int rateHz;
    private final RhxWaveforms waveforms;
    private final StreamBuffer replies;
    private final StringBuilder received = new StringBuilder();
    private final BitSet enabled = new BitSet();
    private long readNanos;
    private int blocksPerWrite = 10;
    private boolean running;

    RhxProgram(Voltages voltages, Flaws flaws, ActiveFaults faults, int rateHz) {
        if (!RATES_HZ.contains(rateHz)) {
            throw new IllegalArgumentException("RHX has no rate of " + rateHz + " Hz, only " + RATES_HZ);
        }
        this.faults = faults;
        this.rateHz = rateHz;
        this.waveforms = new RhxWaveforms(voltages, flaws, faults, rateHz);
        this.replies = new StreamBuffer(1 << 16, faults);
    }

    @Override
    public Optional<StreamBuffer> serverOn(int port) {
        return switch (port) {
            case COMMAND_PORT -> Optional.of(replies);
            case WAVEFORM_PORT -> Optional.of(waveforms.pipe());
            default -> Optional.empty();
        };
    }

    @Override
    public void receive(int port, byte[] bytes, long nanos) {
        if (port == COMMAND_PORT) {
            readNanos = received.isEmpty() ? nanos + READ_DELAY_NANOS : readNanos;
            received.append(new String(bytes, StandardCharsets.US_ASCII));
        }
    }

    /** As when somebody stops the controller and runs it again. */
    @Override
    public void powerUp(long nanos) {
        waveforms.run(enabled, blocksPerWrite, nanos);
    }

    @Override
    public void advance(long nanos) {
        if (!received.isEmpty() && nanos >= readNanos) {
            stream(readNanos);
            obeyReceived();
        }
        stream(nanos);
    }

    @Override
    public void hangUp() {
        replies.close();
        waveforms.pipe().close();
    }

    private void stream(long nanos) {
        if (running) {
            waveforms.catchUp(nanos);
        }
    }

    private void obeyReceived() {
        String[] commands = received.toString().toLowerCase(Locale.ROOT).split(";", -1);
        received.setLength(0);
        for (int i = 0; i < commands.length; i++) {
            if (!commands[i].isBlank()) {
                byte[] reply = obey(commands[i].strip().split(" +", -1), i + 1).getBytes(StandardCharsets.US_ASCII);
                replies.put(reply, 0, reply.length);
            }
        }
    }

    private String obey(String[] words, int number) {
        String error = "Error - Command " + number + ": ";
        return switch (words[0]) {
            case "get" -> words.length == 2 ? get(words[1]) : error + "Get commands require a parameter";
            case "set" ->
                words.length == 3 ? set(words[1], words[2]) : error + "Set commands require a parameter and a value";
            case "execute" -> words.length == 2 ? execute(words[1]) : error + "Execute commands require an action";
            default -> error + "Unrecognized command";
        };
    }

    private String get(String parameter) {
        Matcher output = OUTPUT.matcher(parameter);
        if (output.matches()) {
            return "Return: TCPDataOutputEnabled "
                    + (enabled.get(Integer.parseInt(output.group(1))) ? "True" : "False");
        }
        int otherRateHz = rateHz == 30_000 ? 20_000 : 30_000;
        return switch (parameter) {
            case "sampleratehertz" ->
                "Return: SampleRateHertz " + (faults.has(Fault.WRONG_IDENTITY) ? otherRateHz : rateHz);
            case "runmode" -> "Return: RunMode " + (running ? "Run" : "Stop");
            case "type" -> "Return: Type ControllerRecordUSB3";
            case "a.numberamplifierchannels" -> "Return: NumberAmplifierChannels " + RhxWaveforms.CHANNELS;
            case "tcpnumberdatablocksperwrite" -> "Return: " + BLOCKS + " " + blocksPerWrite;
            default -> UNKNOWN;
        };
    }

    /** A change of outputs takes effect at the next run. */
    private String set(String parameter, String value) {
        Matcher output = OUTPUT.matcher(parameter);
        if (output.matches()) {
            if (!value.equals("true") && !value.equals("false")) {
                return "Invalid value for TCPDataOutputEnabled command. Acceptable: True/False";
            }
            enabled.set(Integer.parseInt(output.group(1)), value.equals("true"));
            return "";
        }
        return switch (parameter) {
            case "runmode" -> setRunMode(value);
            case "tcpnumberdatablocksperwrite" -> setBlocks(value);
            case "sampleratehertz" -> "SampleRateHertz cannot be changed once software has started.";
            default -> UNKNOWN;
        };
    }

    private String setRunMode(String value) {
        boolean run = value.equals("run");
        if (!run && !value.equals("stop")) {
            return "Invalid value for SetRunMode command";
        }
        if (run == running) {
            return run ? "Board must be stopped in order to start running" : "Board must be running in order to stop";
        }
        running = run;
        waveforms.run(enabled, blocksPerWrite, readNanos);
        return "";
    }

    private String setBlocks(String value) {
        if (running) {
            return BLOCKS + " cannot be set while controller is running.";
        }
        int blocks = value.matches("\\d{1,3}") ? Integer.parseInt(value) : 0;
        if (blocks < 1 || blocks > RhxWaveforms.MAX_BLOCKS_PER_WRITE) {
            return "Invalid value for " + BLOCKS + " command. Acceptable: [1-100]";
        }
        blocksPerWrite = blocks;
        return "";
    }

    private String execute(String action) {
        if (!action.equals("clearalldataoutputs")) {
            return "Unrecognized action";
        }
        enabled.clear();
        return "";
    }
}
