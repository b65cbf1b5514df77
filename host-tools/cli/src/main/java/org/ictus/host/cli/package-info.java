/**
 * The {@code ictus} command, with a class for each subcommand. Start with {@link org.ictus.host.cli.Ictus}. It runs on
 * the main thread.
 */
package org.ictus.host.cli;
