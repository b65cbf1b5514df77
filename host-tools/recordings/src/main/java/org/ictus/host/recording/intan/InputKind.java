package org.ictus.host.recording.intan;

import org.ictus.host.recording.stored.SampleType;
import org.ictus.host.recording.stored.Scale;
import org.ictus.host.recording.stored.Track;

/** The kinds of signal in an Intan recording, in the order in which a data block holds them. */
enum InputKind {
    AMPLIFIER("amplifier.dat", "amp-"),
    AUXILIARY("auxiliary.dat", "aux-"),
    SUPPLY("supply.dat", "vdd-"),
    TEMPERATURE("temperature.dat", "temp-"),
    ANALOG_IN("analogin.dat", "board-"),
    DIGITAL_IN("digitalin.dat", "board-"),
    DIGITAL_OUT("digitalout.dat", "board-");

    private static final int MID_SCALE = 32_768;
    private static final double MICROVOLTS_PER_COUNT = 0.195;

    private final String fileOfAll;
    private final String prefixOfEach;

    InputKind(String fileOfAll, String prefixOfEach) {
        this.fileOfAll = fileOfAll;
        this.prefixOfEach = prefixOfEach;
    }

    /** Where "one file per signal type" keeps this kind. */
    String fileOfAll() {
        return fileOfAll;
    }

    /** Where "one file per channel" keeps a channel of this kind. */
    String fileOf(String nativeName) {
        return prefixOfEach + nativeName.replaceAll("[^\\w-]", "_") + ".dat";
    }

    boolean digital() {
        return this == DIGITAL_IN || this == DIGITAL_OUT;
    }

    int samplesPerBlock(int blockFrames) {
        return switch (this) {
            case AUXILIARY -> blockFrames / 4;
            case SUPPLY, TEMPERATURE -> 1;
            default -> blockFrames;
        };
    }

    /** Amplifiers are offset binary within an .rhd file, and signed in the files beside a bare header. */
    SampleType type(boolean inBlocks) {
        return this == TEMPERATURE || (this == AMPLIFIER && !inBlocks) ? SampleType.INT16 : SampleType.UINT16;
    }

    Track track(String name, RhdHeader header, boolean inBlocks) {
        SampleType type = type(inBlocks);
        Scale scale = switch (this) {
            case AMPLIFIER -> inBlocks ? centred(MICROVOLTS_PER_COUNT) : type.scale(MICROVOLTS_PER_COUNT, 0);
            case AUXILIARY -> type.scale(37.4e-6, 0);
            case SUPPLY -> type.scale(74.8e-6, 0);
            case TEMPERATURE -> type.scale(0.01, 0);
            case ANALOG_IN -> analogScale(header.boardMode());
            case DIGITAL_IN, DIGITAL_OUT -> new Scale(1, 0, 0, 1);
        };
        String unit = this == AMPLIFIER ? "uV" : this == TEMPERATURE ? "degC" : digital() ? "Boolean" : "V";
        int framesPerSample = inBlocks ? header.blockFrames() / samplesPerBlock(header.blockFrames()) : 1;
        return new Track(name, unit, scale, framesPerSample, this != AMPLIFIER);
    }

    /** The USB interface board takes 0 to 3.3 V, or ±5 V once modified, and the recording controller ±10.24 V. */
    private static Scale analogScale(int boardMode) {
        return switch (boardMode) {
            case 1 -> centred(152.59e-6);
            case 13 -> centred(312.5e-6);
            default -> SampleType.UINT16.scale(50.354e-6, 0);
        };
    }

    private static Scale centred(double gain) {
        return SampleType.UINT16.scale(gain, -MID_SCALE * gain);
    }
}
