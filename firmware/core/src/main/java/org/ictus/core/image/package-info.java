/**
 * The {@code .ictus} file: its sections, checksum and known-answer test. Start with
 * {@link org.ictus.core.image.ImageFormat}. It allocates, so it never runs on the control thread.
 */
package org.ictus.core.image;
