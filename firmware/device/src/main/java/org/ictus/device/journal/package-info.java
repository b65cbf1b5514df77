/**
 * The append-only record of events and EEG, and what a restart reads back from it. Start with
 * {@link org.ictus.device.journal.Journal}. The control thread fills a ring, and the journal's thread does all the I/O.
 */
package org.ictus.device.journal;
