package org.ictus.host.alert;

import org.ictus.device.attention.Notice;

/** One open condition of one cage, and whether somebody has acknowledged this occurrence of it. */
public record Alert(String cage, Notice notice, boolean acknowledged) {}
