/**
 * Reads seizure labels as labs keep them, and writes events files. Start with {@link org.ictus.host.label.EventsFile}.
 * It runs on its caller's thread.
 */
package org.ictus.host.label;
