package dev.giod.faults;

import java.util.EnumSet;
import java.util.Set;

/** What a {@link Cluster} can suffer. Those of the database strike every node. */
enum Fault {
    KILL_NODE,
    FREEZE_NODE,
    CUT_OFF_NODE,
    SILENCE_DATABASE_FOR_NODE,
    KILL_DATABASE,
    RESTART_DATABASE,
    /** Needs faketime. */
    STEP_CLOCK,
    /** Needs root. */
    FILL_DISK;

    /** Those that need nothing but a JDK. */
    static final Set<Fault> OF_ANY_MACHINE = EnumSet.range(KILL_NODE, RESTART_DATABASE);
}
