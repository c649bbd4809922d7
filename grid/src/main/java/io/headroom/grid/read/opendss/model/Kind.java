package io.headroom.grid.read.opendss.model;

import io.headroom.grid.read.opendss.script.Names;
import io.headroom.grid.read.opendss.script.ScriptLine;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One of OpenDSS's classes, with its properties in order. */
public final class Kind {
  /** What ends the properties of every element that carries power between nodes. */
  public static final String DELIVERY =
      " normamps (emergamps) (faultrate) (pctperm) (repair) basefreq enabled like";

  /** What ends the properties of every source, load and generator. */
  public static final String CONVERSION = " (spectrum) basefreq enabled like";

  private final String title;
  private final String table;
  private final Function<Definition.Origin, Definition> factory;
  private @Nullable Names properties;

  /** The table of properties is as for {@link Names}. */
  public Kind(String title, String table, Function<Definition.Origin, Definition> factory) {
    this.title = title;
    this.table = table;
    this.factory = factory;
  }

  /** Its name, as OpenDSS spells it. */
  public String title() {
    return title;
  }

  /** Built on first use, as most scripts use few classes. */
  synchronized Names properties() {
    if (properties == null) {
      properties = new Names(table);
    }
    return properties;
  }

  Definition create(String name, ScriptLine place, Catalog catalog) {
    return factory.apply(new Definition.Origin(this, name, place, catalog));
  }
}
