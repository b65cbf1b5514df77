package org.ictus.hal.driver;

/** One kind of converter. It never waits for a frame, so the same code runs on a thread or inside simulated time. */
interface ConverterDriver {
    /**
     * Checks that the converter is there and sets it going, or throws a {@link org.ictus.hal.port.HardwareFault}. It
     * may sleep and allocate, and is called again whenever the converter has fallen silent.
     */
    void start();

    /** Puts what is ready into the ring without allocating, and returns when it should next be called. */
    long poll();
}
