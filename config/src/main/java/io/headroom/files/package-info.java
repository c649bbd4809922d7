/** Writing files safely, for every module. Not part of the public API. */
@NullMarked
package io.headroom.files;

import org.jspecify.annotations.NullMarked;
