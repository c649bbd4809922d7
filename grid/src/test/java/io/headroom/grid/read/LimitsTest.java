package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import io.headroom.grid.file.Limits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

/** What is past a limit is refused by a JVM with a heap of 512 MB, which must not run out. */
class LimitsTest extends WithFiles {
  /** Prints why each file is refused. */
  public static final class Refusals {
    private Refusals() {}

    public static void main(String[] files) {
      for (String file : files) {
        try {
          System.out.println("read " + Inputs.feeder(Path.of(file)).name());
        } catch (InputException e) {
          System.out.println(e.getMessage().replace('\n', ' '));
        }
      }
    }
  }

  @Test
  void whatIsPastALimitIsRefusedWithinTheHeap() throws IOException, InterruptedException {
    Map<Path, String> limits = new LinkedHashMap<>();
    limits.put(write("range.m", "mpc.bus = 1:1e15;"), "1,500,000 columns");
    limits.put(write("zeros.m", "mpc.bus = zeros(1e6, 1e6);"), "45,000,000 numbers");
    limits.put(write("index.m", "mpc.bus = 1; mpc.bus(1e9, 1e9) = 1;"), "1,500,000");
    limits.put(
        write("double.m", "mpc.a = ones(1000, 1);" + "mpc.a = [mpc.a mpc.a];".repeat(40)),
        "numbers");
    limits.put(write("slow.m", "mpc.a = ones(2000); mpc.a = mpc.a * mpc.a;"), "computes more than");
    limits.put(
        write("buses.m", "mpc.baseMVA = 1; mpc.branch = []; mpc.bus = ones(1200001, 13);"),
        "1,200,000 buses");
    limits.put(write("deep.m", "mpc.a = " + "([".repeat(50_000)), "64 nested brackets");
    limits.put(write("signs.m", "mpc.a = " + "-".repeat(100_000) + "1"), "64 nested signs");
    limits.put(write("deep.json", "{\"a\":" + "[".repeat(100_000)), "nesting depth");
    limits.put(write("buses.json", manyPandapowerBuses()), "1,200,000 rows");
    limits.put(write("branches.csv", "from,to\n"), "1,000,000 characters");
    write("buses.csv", "bus,kv\n1,20\n\"" + "x\n".repeat(600_000));
    limits.put(sparse("huge.m", Limits.FILE_BYTES + 1), "1,073,741,824 bytes");
    limits.put(bomb(), "100,000,000 bytes");
    limits.put(nestedMat(), "64 nested arrays");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx512m", "-cp", System.getProperty("java.class.path"), Refusals.class.getName()));
    limits.keySet().forEach(file -> command.add(file.toString()));
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> refusals = child.inputReader().lines().toList();
    assertThat(child.waitFor()).isZero();
    assertThat(refusals)
        .zipSatisfy(limits.values(), (refusal, limit) -> assertThat(refusal).contains(limit));
  }

  @Test
  void aChainOf100000BusesNeedsNoDeepStack() {
    StringBuilder text = new StringBuilder(new Case().source(0, 1).toString());
    for (int bus = 1; bus < 100_000; bus++) {
      text.append("mpc.bus(end+1, :) = [").append(bus).append(" 1 0 0 0 0 1 1 0 20 1 1.1 0.9];\n");
      text.append("mpc.branch(end+1, :) = [")
          .append(bus - 1)
          .append(' ')
          .append(bus)
          .append(" 1e-6 2e-6 0 0 0 0 0 0 1];\n");
    }
    Flows flows = Flows.of(feeder(text.append("mpc.bus(end, 3) = 2;")));
    assertThat(flows.vmPu(99_999))
        .isCloseTo(Flows.behind(0.099999, 0.199998, 0.2, 0), within(1e-9));
  }

  private static String manyPandapowerBuses() throws IOException {
    return NetJson.fixture("elements")
        .put("bus", "{\"columns\":[],\"index\":[" + "0,".repeat(Limits.BUSES) + "0],\"data\":[]}")
        .toString();
  }

  private Path sparse(String name, long bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength(bytes);
    }
    return folder.resolve(name);
  }

  private Path bomb() throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("bomb.xlsx")))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      for (int i = 0; i <= 100; i++) {
        zip.write(new byte[1_000_000]);
      }
    }
    return folder.resolve("bomb.xlsx");
  }

  private Path nestedMat() throws IOException {
    Struct struct = Mat5.newStruct();
    for (int depth = 0; depth < 100; depth++) {
      struct = Mat5.newStruct().set("inner", struct);
    }
    return Mat5.writeToFile(
            Mat5.newMatFile().addArray("mpc", struct), folder.resolve("deep.mat").toFile())
        .toPath();
  }
}
