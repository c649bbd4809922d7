/** What all commands share: their base class, option groups and exit codes. */
@NullMarked
package io.headroom.cli.options;

import org.jspecify.annotations.NullMarked;
