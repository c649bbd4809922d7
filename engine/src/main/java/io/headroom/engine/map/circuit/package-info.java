@NullMarked
package io.headroom.engine.map.circuit;

import org.jspecify.annotations.NullMarked;
