/** Tables as people save them, from CSV files and workbooks, read a row at a time. */
@NullMarked
package io.headroom.grid.table;

import org.jspecify.annotations.NullMarked;
