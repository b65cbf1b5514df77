package org.ictus.device.board;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.hal.Adc;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.ictus.hal.OutputLine;
import org.ictus.hal.Pins;
import org.ictus.hal.Storage;
import org.ictus.hal.Tally;
import org.ictus.hal.Watchdog;
import org.ictus.hal.linux.Watchdogs;
import org.ictus.hal.port.HardwareFault;

/** A {@link Rig} and a disk, as the firmware sees them. Closing it closes the rig. */
public final class RigBoard implements Board {
    private final Rig rig;
    private final Storage storage;
    private final OutputLine statusLight;
    private final List<Watchdog> watchdogs = new ArrayList<>();
    private boolean watched;

    private RigBoard(Rig rig, Storage storage) {
        this.rig = rig;
        this.storage = storage;
        this.statusLight = rig.openStatusLight();
        // Only tried for now, since start-up may take longer than the watchdog would wait.
        rig.openWatchdog().ifPresent(Watchdog::close);
    }

    /** Closes {@code rig} if its light or its watchdog is missing. */
    public static RigBoard on(Rig rig, Storage storage) {
        try {
            return new RigBoard(rig, storage);
        } catch (HardwareFault fault) {
            rig.close();
            throw fault;
        }
    }

    @Override
    public String name() {
        return rig.name();
    }

    @Override
    public String serial() {
        return rig.serial();
    }

    @Override
    public Clock clock() {
        return rig.acquisition().clock();
    }

    @Override
    public Pins pins() {
        return rig.pins();
    }

    @Override
    public Storage storage() {
        return storage;
    }

    @Override
    public Adc openAdc(List<String> inputs) {
        return rig.acquisition()
                .open(inputs.stream().mapToInt(rig.hardware()::column).toArray());
    }

    @Override
    public void enterControlThread() {
        rig.enterControlThread();
    }

    @Override
    public OutputLine statusLight() {
        return statusLight;
    }

    @Override
    public void feedWatchdogs() {
        if (!watched) {
            watched = true;
            Watchdogs.systemd().ifPresent(watchdogs::add);
            rig.openWatchdog().ifPresent(watchdogs::add);
        }
        watchdogs.forEach(Watchdog::feed);
    }

    @Override
    public Optional<Tally> tally() {
        return Optional.of(rig.acquisition().tally());
    }

    @Override
    public void close() {
        try (rig) {
            watchdogs.forEach(Watchdog::close);
        }
    }
}
