package io.headroom.grid.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.Branch;
import io.headroom.grid.Feeder;
import io.headroom.grid.Inputs;
import io.headroom.grid.Source;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

class MatpowerTest extends WithFiles {
  @Test
  void convertsOhmsAndKilovoltAmperesAsShippedCasesDo() {
    Feeder feeder =
        feeder(
            """
            function mpc = two
            mpc.baseMVA = 50/5;
            mpc.bus = [1 3 0 0 0 0 1 1 0 20 1 1 1; 2 1 2500 0 0 0 1 1 0 20 1 1.1 0.9];
            mpc.gen = [1 0 0 10 -10 1 100 1];
            mpc.branch = [1 2 4 2 0 0 0 0 0 0 1];
            [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, ...
                VA, BASE_KV] = idx_bus;
            [F_BUS, T_BUS, BR_R, BR_X] = idx_brch;
            Zbase = (mpc.bus(1, BASE_KV) * 1e3)^2 / (mpc.baseMVA * 1e6);
            mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / Zbase;
            mpc.bus(:, QD) = mpc.bus(:, PD) / 1e3 * sin(acos(0.8));
            mpc.bus(:, PD) = mpc.bus(:, PD) / 1e3 * 0.8;
            """);
    assertThat(Flows.of(feeder).vmPu(2))
        .isCloseTo(Flows.behind(0.1, 0.05, 0.2, 0.15), within(1e-12));
  }

  @Test
  void readsFormat1AndScriptsWithNoFunction() {
    String body = Case.chain().toString().replace("function mpc = test\n", "");
    Feeder clean = feeder(Case.chain());
    assertThat(feeder(body)).isEqualTo(clean);
    assertThat(feeder("function [baseMVA, bus, gen, branch] = old\n" + body.replace("mpc.", "")))
        .isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, \uFEFF",
    "UTF-16LE, \uFEFF",
    "UTF-16BE, \uFEFF",
    "UTF-16LE, ''",
    "UTF-32LE, \uFEFF",
    "windows-1251, ''"
  })
  void readsEveryEncoding(String charset, String mark) {
    Feeder clean = feeder(Case.chain());
    byte[] saved = (mark + "% Фидер\n" + Case.chain()).getBytes(Charset.forName(charset));
    assertThat(Inputs.feeder(write("feeder", saved))).isEqualTo(clean);
  }

  @Test
  void reportsEveryFaultyValueWithItsLine() {
    Case data =
        Case.chain()
            .load(3, 0, 0)
            .load(4.5, 0, 0)
            .gen(8, 0, 0, 1, 1)
            .line(3, 9, 1, 1, 0)
            .line(2, 2, 1, 1, 0);
    data.buses.get(1)[2] = Double.NaN;
    data.buses.get(2)[1] = 7;
    data.gens.get(0)[5] = 12.5;
    data.branches.get(0)[8] = -1;
    data.branches.get(1)[10] = 360;
    assertThat(feederRefusal(data).lines())
        .containsExactlyInAnyOrder(
            "feeder, line 5, bus row 2: Pd is NaN, but must be a finite number",
            "feeder, line 6, bus row 3: type is 7, but must be 1, 2, 3 or 4",
            "feeder, line 7, bus row 4: bus 3 is already in row 3",
            "feeder, line 8, bus row 5: bus_i is 4.5, but must be a whole number, 0 or more",
            "feeder, line 11, gen row 1: Vg is 12.5, but must be in p.u., from 0.1 to 2",
            "feeder, line 12, gen row 2: there is no bus 8",
            "feeder, line 15, branch row 1: ratio is -1, but must be 0 for a line, or a ratio in p.u. such as 1.025",
            "feeder, line 16, branch row 2: status is 360, but must be 1 or 0",
            "feeder, line 17, branch row 3: there is no bus 9",
            "feeder, line 18, branch row 4: the branch joins bus 2 to itself");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          mpc.baseMVA = 0;             => baseMVA must be one number above 0
          mpc.bus(:, 13) = [];         => the bus matrix has 12 columns
          mpc.branch = {};             => the case has no matrix branch
          mpc.dcline = [1 3 1 10 8.9]; => a DC line in service is not supported
          mpc.storage = [3 1 0];       => a matrix storage, which is not supported
          """)
  void refusesACaseThatCannotBeUsed(String statement, String cause) {
    assertThat(feederRefusal(Case.chain() + statement)).contains(cause);
  }

  @Test
  void toMpcsConductancesAreReadForTheBranchesThatItKept() throws IOException {
    Struct mpc =
        struct(Case.chain())
            .set("branch_g", matrix(List.of(new double[] {0, 9, 0.5})))
            .set("branch_b_asym", matrix(List.of(new double[] {0, 9, -0.25})));
    Path file = folder.resolve("feeder");
    Mat5.writeToFile(Mat5.newMatFile().addArray("mpc", mpc), file.toFile());
    assertThat(refusal(() -> Inputs.feeder(file)))
        .contains("branch_g needs one finite number for each of the 2 branches");
    mpc.set("internal", Mat5.newStruct().set("branch_is", matrix(List.of(new double[] {1, 0, 1}))));
    Mat5.writeToFile(Mat5.newMatFile().addArray("mpc", mpc), file.toFile());
    assertThat(Inputs.feeder(file).branches().get(1))
        .returns(new Branch.End(1, 0.25, 0, 4), Branch::from)
        .returns(new Branch.End(2, 0.25, -0.125, 4), Branch::to);
  }

  @Test
  void genfuelMarksSolarGeneration() {
    Case data = Case.chain().gen(2, 0.5, 0.1, 1, 1).gen(3, 0.7, 0, 1, 1);
    assertThat(feeder(data + "mpc.genfuel = {'ng'; 'solar'; 'wind'};").devices())
        .extracting(device -> device.id() + " " + device.kind() + " " + device.pMw())
        .containsExactly(
            "gen 2 PV 0.5", "gen 3 GENERATOR 0.7", "load at 2 LOAD 1.0", "load at 3 LOAD 2.0");
  }

  @Test
  void theSlacksFillerRangeForbidsNoExport() {
    assertThat(feeder(Case.chain()).sources()).containsExactly(new Source(0, 1, 0));
  }

  @Test
  void aMatFileGivesTheSameFeederInBothLayouts() throws IOException {
    Feeder clean = feeder(Case.chain() + "mpc.bus_name = {'Substation  '; ''; ''};");
    assertThat(clean.buses()).extracting("name").containsExactly("Substation", "", "");
    Path file = folder.resolve("feeder");
    Struct mpc = struct(Case.chain());
    Mat5.writeToFile(Mat5.newMatFile().addArray("anyName", mpc), file.toFile());
    assertThat(Inputs.feeder(file)).isEqualTo(clean);
    var loose = Mat5.newMatFile();
    mpc.getFieldNames().forEach(field -> loose.addArray(field, mpc.get(field)));
    Mat5.writeToFile(loose, file.toFile());
    assertThat(Inputs.feeder(file)).isEqualTo(clean);
  }

  @Test
  void aMatFileThatIsAmbiguousOrCutShortIsRefused() throws IOException {
    Path file = folder.resolve("case.mat");
    Struct mpc = struct(Case.chain());
    Mat5.writeToFile(Mat5.newMatFile().addArray("a", mpc).addArray("b", mpc), file.toFile());
    assertThat(refusal(() -> Inputs.feeder(file))).contains("several cases");
    write("case.mat", Arrays.copyOf(Files.readAllBytes(file), 200));
    assertThat(refusal(() -> Inputs.feeder(file))).contains("damaged or cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "MATLAB 7.3 MAT-file, -v7",
    "'# Created by Octave 8', -v7",
    "'', the file is empty",
    "Dear planner, this is no feeder file",
    "'{\"type\": \"Feature\"}', not a pandapower network"
  })
  void otherFilesAreToldWhatIsRead(String content, String advice) {
    assertThat(feederRefusal(content)).contains(advice);
  }

  @Test
  void aMissingFileIsNamed() {
    assertThat(refusal(() -> Inputs.feeder(folder.resolve("gone.m"))))
        .isEqualTo("gone.m: there is no such file");
  }

  static Struct struct(Case data) {
    var names = Mat5.newCell(data.buses.size(), 1).set(0, Mat5.newString("Substation"));
    return Mat5.newStruct()
        .set("version", Mat5.newString("2"))
        .set("baseMVA", Mat5.newScalar(Case.BASE_MVA))
        .set("bus", matrix(data.buses))
        .set("gen", matrix(data.gens))
        .set("branch", matrix(data.branches))
        .set("bus_name", names);
  }

  private static us.hebi.matlab.mat.types.Matrix matrix(List<double[]> rows) {
    var matrix = Mat5.newMatrix(rows.size(), rows.get(0).length);
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).length; column++) {
        matrix.setDouble(row, column, rows.get(row)[column]);
      }
    }
    return matrix;
  }
}
