/**
 * Replays a device's continuous EEG through the images that ran, and holds the result against its journal. Start with
 * {@link org.ictus.host.verify.Verification}. It runs on the caller's thread, and only reads.
 */
package org.ictus.host.verify;
