/** The three kinds of bearer token: the admin's, stored ones and those of an OIDC issuer. */
@NullMarked
package dev.giod.scheduler.token;

import org.jspecify.annotations.NullMarked;
