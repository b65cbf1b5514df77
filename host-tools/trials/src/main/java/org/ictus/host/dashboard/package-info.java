/**
 * The web page for watching, stopping and reviewing cages, and its copy of their journals. Start with
 * {@link org.ictus.host.dashboard.Dashboard}. Requests run on the web server's threads, and never wait for those that
 * talk to the broker.
 */
package org.ictus.host.dashboard;
