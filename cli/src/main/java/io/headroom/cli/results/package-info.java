/** What solve and flow report, in each format. */
@NullMarked
package io.headroom.cli.results;

import org.jspecify.annotations.NullMarked;
