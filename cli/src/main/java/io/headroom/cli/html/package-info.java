/** The report: one page that holds a command's JSON result and the script that draws it. */
@NullMarked
package io.headroom.cli.html;

import org.jspecify.annotations.NullMarked;
