/** The routes that stream a device's data, and those that work on its ranges. */
@NullMarked
package dev.giod.data.web;

import org.jspecify.annotations.NullMarked;
