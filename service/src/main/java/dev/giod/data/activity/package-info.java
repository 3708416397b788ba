/** One piece of work on a binding, with its control blocks, buffers and progress. */
@NullMarked
package dev.giod.data.activity;

import org.jspecify.annotations.NullMarked;
