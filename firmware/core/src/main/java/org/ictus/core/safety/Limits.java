package org.ictus.core.safety;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.ictus.core.therapy.Stimulus;
import org.ictus.core.therapy.Therapy;

/**
 * The hard limits of one rig. They come from its hardware profile on the board, never from an image or a message.
 *
 * @param outputs the kinds of output that the stimulator is wired for
 * @param restMicros the least time from one train's end to the next one's start
 * @param latenessMicros how late a pulse may start and still be delivered
 * @param current empty where the rig has no electrode for stimulation
 * @param light empty where it has no fibre
 * @param edgeErrorMicros the most by which the board was measured to miss an edge; empty where the profile does not say
 */
public record Limits(
        Set<Therapy.Output> outputs,
        int trainsPerHour,
        int trainsPerDay,
        long restMicros,
        int latenessMicros,
        Optional<Current> current,
        Optional<Light> light,
        OptionalInt edgeErrorMicros) {
    public static final int MAX_TRAINS_PER_DAY = 20_000;

    /** For a profile that has no limit on the current itself. */
    public static final int DEFAULT_MICROAMPS = 500;

    /** For a board whose edges were never measured. */
    static final int DEFAULT_EDGE_ERROR_MICROS = 500;

    /** A rig that only records. */
    public static final Limits NO_STIMULATOR = new Limits(Set.of(), 0, 0, 0, 0, Optional.empty(), Optional.empty());

    public Limits {
        // In a fixed order, since a profile's fingerprint is made from its text form.
        outputs = outputs.isEmpty() ? Set.of() : Collections.unmodifiableSet(EnumSet.copyOf(outputs));
    }

    /** For a board whose edges are exact, as they are in simulated time. */
    public Limits(
            Set<Therapy.Output> outputs,
            int trainsPerHour,
            int trainsPerDay,
            long restMicros,
            int latenessMicros,
            Optional<Current> current,
            Optional<Light> light) {
        this(outputs, trainsPerHour, trainsPerDay, restMicros, latenessMicros, current, light, OptionalInt.of(0));
    }

    public Limits withEdgeError(int micros) {
        return new Limits(
                outputs,
                trainsPerHour,
                trainsPerDay,
                restMicros,
                latenessMicros,
                current,
                light,
                OptionalInt.of(micros));
    }

    /** The limits in time, which each medium has its own of. The duty cycle is in hundredths of a percent. */
    public record Exposure(int widthMicros, int trainMicros, int dutyBasisPoints) {}

    /**
     * Charge and its density are for one phase.
     *
     * @param microamps empty where the profile does not say, and {@link Limits#DEFAULT_MICROAMPS} then holds
     */
    public record Current(
            Exposure exposure,
            long electrodeSquareMicrons,
            long chargePicocoulombs,
            long densityNanocoulombsPerSquareCm,
            int shannonKHundredths,
            OptionalInt microamps) {
        /** With the current limited only through its charge. */
        public Current(
                Exposure exposure,
                long electrodeSquareMicrons,
                long chargePicocoulombs,
                long densityNanocoulombsPerSquareCm,
                int shannonKHundredths) {
            this(
                    exposure,
                    electrodeSquareMicrons,
                    chargePicocoulombs,
                    densityNanocoulombsPerSquareCm,
                    shannonKHundredths,
                    OptionalInt.of(Stimulus.MAX_AMPLITUDE_MICRO));
        }
    }

    /** Irradiance is at the fibre's tip. */
    public record Light(Exposure exposure, long fibreSquareMicrons, int microwatts, long microwattsPerSquareMm) {}

    /** The longest that any train on this rig can have lasted. */
    public long longestTrainNanos() {
        return 1000L
                * Math.max(
                        current.map(limit -> limit.exposure().trainMicros()).orElse(0),
                        light.map(limit -> limit.exposure().trainMicros()).orElse(0));
    }
}
