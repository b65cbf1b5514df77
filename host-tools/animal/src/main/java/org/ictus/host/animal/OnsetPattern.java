package org.ictus.host.animal;

/** How a seizure starts: the three examples in figure 4 of Talathi et al. (2008), in their order. */
public enum OnsetPattern {
    POP("a large spike, suppression, then a gradual rise"),
    SUDDEN("a sudden rise"),
    SUPPRESSION("suppression, then a gradual rise");

    private final String description;

    OnsetPattern(String description) {
        this.description = description;
    }

    /** A phrase that completes "the seizure starts with". */
    public String description() {
        return description;
    }
}
