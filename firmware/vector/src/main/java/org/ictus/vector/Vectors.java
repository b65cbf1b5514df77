package org.ictus.vector;

import org.ictus.core.signal.Lanes;

/** Finds out whether this Java and this processor can run {@link Lanes} faster than the core's own loops. */
public final class Vectors {
    /** What a Java needs that is not started from a jar of Ictus, whose manifest says the same. */
    public static final String JAVA_OPTION = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

    private static final String MODULE = "jdk.incubator.vector";
    private static final Lanes FASTEST = load();

    private Vectors() {}

    /** {@link Lanes#NONE} where vectors are not to be had, or with -Dictus.vectors=false. The results are the same. */
    public static Lanes fastest() {
        return FASTEST;
    }

    private static Lanes load() {
        boolean wanted = Boolean.parseBoolean(System.getProperty("ictus.vectors", "true"));
        return wanted && hasOptimisingCompiler() && moduleLoads() ? VectorLanes.forThisProcessor() : Lanes.NONE;
    }

    /** Only HotSpot's second compiler turns the API into vector instructions. Without it, it is very slow. */
    private static boolean hasOptimisingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return System.getProperty("java.vm.name", "").contains("Server VM")
                && mode.startsWith("mixed mode")
                && !mode.contains("emulated-client");
    }

    /**
     * With --add-modules, every command would start more slowly and print a warning that no option turns off. So the
     * module is loaded when it is needed, in the way that the JDK loads its own agents.  That takes {@link
     * #JAVA_OPTION}.
     */
    static boolean moduleLoads() {
        if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            return true;
        } catch (ReflectiveOperationException absentOrClosed) {
            return false;
        }
    }
}
