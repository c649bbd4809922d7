/** JMH benchmarks. The micro section runs every one in this package. */
@NullMarked
package io.headroom.bench.micro;

import org.jspecify.annotations.NullMarked;
