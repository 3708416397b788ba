/** The PostgreSQL that giod runs in its data directory. */
@NullMarked
package dev.giod.database.embedded;

import org.jspecify.annotations.NullMarked;
