/** PostgreSQL: connections, migrations, and what repositories stand on. */
@NullMarked
package dev.giod.database;

import org.jspecify.annotations.NullMarked;
