/**
 * Writes a journal out as tables and EDF files. Start with {@link org.ictus.host.export.Export}. It runs on its
 * caller's thread.
 */
package org.ictus.host.export;
