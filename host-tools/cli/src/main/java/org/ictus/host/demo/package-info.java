/**
 * The demonstration, from a synthetic recording to a trial's page. Start with {@link org.ictus.host.demo.Demo}. It runs
 * a broker and a device on threads of their own.
 */
package org.ictus.host.demo;
