package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.headroom.grid.Branch;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Inputs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sinks;

/**
 * Damages each kind of file at random, from fixed seeds. It must be refused with a message, or give
 * a valid feeder. Set -Dheadroom.fuzz=N for N damaged copies of each.
 */
class FuzzTest extends WithFiles {
  private static final int COPIES = Integer.getInteger("headroom.fuzz", 250);
  private static final String[] SCRAPS =
      ("[ ] ( ) { } , ; : ' \" \\\" \\ % %{ ... = == - + * / ^ .^ ~ \n \t \0 é 0 -1 1e308 1e-320 1e9 2.5 NaN Inf"
              + " null true end mpc mpc.bus m (:) (end+1,:) [] 1:3 zeros( 1.234 1,234 Total kW")
          .split(" ", -1);

  @Test
  void caseFiles() {
    String text =
        Case.chain().bus(4, 2, 0, 0, 0, 0).gen(4, 1, 0, 1, 1).line(3, 4, 0.1, 0.1, 0)
            + "define_constants; mpc.names = {'a', \"b\"}; m = [1 -2; 3 4]' * ones(2, 2).^2;\n"
            + "mpc.bus(:, [PD, QD]) = mpc.bus(:, PD:QD) / max(m(end), sqrt(4)) ...\n * 1; m(1, :) = [];\n"
            + "mpc.branch(mpc.branch(:, 1) == 2 & ~m(1), BR_R) = 0.1; m(find(m > 0)) = size(m, 1);\n";
    fuzz("case.m", utf8(text), this::readFeeder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"elements", "transformers", "switches", "windings", "equivalents", "controllers"})
  void pandapowerFiles(String name) throws IOException {
    NetJson net = NetJson.fixture(name);
    net.net.remove(List.of("res_bus", "res_line", "res_trafo", "res_trafo3w"));
    fuzz("net.json", utf8(net.root.toString()), this::readFeeder);
  }

  @Test
  void plainTables() {
    write("branches.csv", PlainTablesTest.BRANCHES);
    fuzz("buses.csv", utf8(PlainTablesTest.BUSES), this::readFeeder);
    write("buses.csv", PlainTablesTest.BUSES);
    fuzz("branches.csv", utf8(PlainTablesTest.BRANCHES), this::readFeeder);
  }

  @Test
  void siteLists() {
    Feeder feeder = feeder(Case.chain());
    fuzz(
        "pv.csv",
        utf8("Sites\nbus;capacity_kw;name;min_share\n2;1.250,5;\"A;b\";5%\n3;40;c;0,5\n"),
        file ->
            assertThat(Inputs.sites(file, feeder))
                .allMatch(site -> site.capacityMw() >= 0 && site.capacityMw() < 1e100));
  }

  @Test
  void matFiles() throws IOException {
    ByteBuffer plain = ByteBuffer.allocate(4000);
    Mat5.newWriter(Sinks.wrap(plain))
        .setDeflateLevel(0)
        .writeMat(Mat5.newMatFile().addArray("mpc", MatpowerTest.struct(Case.chain())));
    fuzz("case.mat", Arrays.copyOf(plain.array(), plain.position()), this::readFeeder);
  }

  private void fuzz(String name, byte[] sample, Consumer<Path> reader) {
    reader.accept(write(name, sample));
    int refused = 0;
    for (int seed = 0; seed < COPIES; seed++) {
      Random random = new Random(0x9E3779B97F4A7C15L * seed);
      byte[] bytes = sample;
      for (int cuts = random.nextInt(3); cuts >= 0; cuts--) {
        bytes = damage(bytes, random);
      }
      try {
        reader.accept(write(name, bytes));
      } catch (InputException e) {
        assertThat(e)
            .as("seed %d", seed)
            .hasMessageContaining(folder.toString())
            .hasMessageNotContaining("Exception");
        refused++;
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(name + ", seed " + seed, e);
      }
    }
    assertThat(refused).isBetween(1, COPIES - 1);
  }

  /** Replaces a few bytes by a scrap of syntax, by random bytes, or by another part of the file. */
  private static byte[] damage(byte[] bytes, Random random) {
    int start = random.nextInt(bytes.length);
    int length = Math.min(bytes.length - start, random.nextInt(5));
    byte[] patch = new byte[length];
    random.nextBytes(patch);
    int other = random.nextInt(bytes.length);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, start);
    switch (random.nextInt(5)) {
      case 0 -> out.writeBytes(patch);
      case 1 -> out.write(bytes, other, Math.min(bytes.length - other, random.nextInt(20)));
      default -> out.writeBytes(utf8(SCRAPS[random.nextInt(SCRAPS.length)]));
    }
    out.write(bytes, start + length, bytes.length - start - length);
    return out.toByteArray();
  }

  private void readFeeder(Path file) {
    Feeder feeder = Inputs.feeder(file);
    assertThat(feeder.shapes()).allMatch(shape -> shape.times().size() <= shape.factors().length);
    assertThat(feeder.buses()).extracting(Bus::id).doesNotHaveDuplicates();
    assertThat(feeder.branches()).extracting(Branch::id).doesNotHaveDuplicates();
    assertThat(feeder.branches())
        .allMatch(branch -> branch.tap() > 0 && Double.isFinite(branch.rPu() + branch.xPu()));
    assertThat(Flows.of(feeder).result().buses())
        .allMatch(bus -> Double.isFinite(bus.vmPu() + bus.vaDegree()));
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
