/** What gioctl and a node both know of image files: how to tell their formats, and how to download them. */
@NullMarked
package dev.giod.image;

import org.jspecify.annotations.NullMarked;
