/**
 * The clock and the storage of any machine that has Java. Start with {@link org.ictus.hal.system.FolderStorage}. The
 * clock suits any thread; storage is never used on the control thread.
 */
package org.ictus.hal.system;
