package org.ictus.host.recording;

/** EDF and its 24-bit twin. The first header byte tells them apart; the reserved field and the name may both lie. */
enum EdfFamily {
    EDF("0", 2),
    BDF("ÿBIOSEMI", 3);

    private final String version;
    private final int sampleBytes;

    EdfFamily(String version, int sampleBytes) {
        this.version = version;
        this.sampleBytes = sampleBytes;
    }

    /** The first field of the header, as Latin-1. */
    String version() {
        return version;
    }

    int sampleBytes() {
        return sampleBytes;
    }

    String annotationLabel() {
        return name() + " Annotations";
    }

    static boolean isAnnotationLabel(String label) {
        return label.equalsIgnoreCase(EDF.annotationLabel()) || label.equalsIgnoreCase(BDF.annotationLabel());
    }
}
