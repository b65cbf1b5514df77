/**
 * Reads MATLAB files of versions 5 to 7.3. Start with {@link org.ictus.host.recording.matlab.MatlabFormat}. A reader
 * belongs to one thread.
 */
package org.ictus.host.recording.matlab;
