package io.headroom.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A source S with the buses A and B to its south, all three joined in a ring. */
public final class Rings {
  private Rings() {}

  /** Writes its tables, with this name for B and these coordinates for S. */
  public static Path write(Path folder, String name, double x, double y) throws IOException {
    Files.writeString(
        folder.resolve("branches.csv"),
        "from,to,r_ohm,x_ohm,rating_mva\nS,A,1,1,5\nA,B,1,1,5\nB,S,2,2,5\n");
    return Files.writeString(
        folder.resolve("buses.csv"),
        "bus,name,type,kv,p_mw,q_mvar,x,y\nS,,source,11,0,0,%s,%s\nA,,,11,0.5,0.1,%s,%s\nB,%s,,11,0.5,0.1,%s,%s\n"
            .formatted(x, y, x - 0.01, y - 0.01, name, x + 0.01, y - 0.01));
  }
}
