/** The text of OpenDSS scripts: files, statements and values. It knows no circuit elements. */
@NullMarked
package io.headroom.grid.read.opendss.script;

import org.jspecify.annotations.NullMarked;
