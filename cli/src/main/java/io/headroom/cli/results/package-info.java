/** The keys and sentences that several commands' results share. */
@NullMarked
package io.headroom.cli.results;

import org.jspecify.annotations.NullMarked;
