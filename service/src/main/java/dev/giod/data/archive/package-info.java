/** Decodes compressed images within a bound on memory. */
@NullMarked
package dev.giod.data.archive;

import org.jspecify.annotations.NullMarked;
