package io.headroom.cli.options;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks an option that, where it is given, overrides a setting. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Setting {
  /** The key, such as {@code solve.max-rounds}. */
  String value();
}
