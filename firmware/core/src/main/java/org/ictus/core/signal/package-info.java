/**
 * From converter counts to clean channels: montage, decimation, filters and signal quality. Start with
 * {@link org.ictus.core.signal.SignalChain}. It runs on the control thread, and allocates nothing once it is built.
 */
package org.ictus.core.signal;
