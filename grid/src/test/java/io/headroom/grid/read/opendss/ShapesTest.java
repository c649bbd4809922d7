package io.headroom.grid.read.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Shape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The profiles that a script's devices follow. */
class ShapesTest extends WithScripts {
  private static final double EXACT = 1e-9;

  @Test
  void yearlyGoesBeforeDailyAndAnUnusedShapeMayBeMissing() {
    write("year.csv", "time,p,q\n1,0.5,0.1\n2,0.7,0.2\n3,9,9\n");
    Feeder feeder =
        read(
            """
            New LoadShape.day npts=3 minterval=15 mult=[2 4] action=normalize
            New LoadShape.year npts=2 mult=(file=year.csv col=2 header=y) qmult=(file=year.csv col=3 header=y)
            New LoadShape.unused mult=(file=gone.csv)
            New Load.a bus1=mid yearly=year daily=day
            New Load.b bus1=mid daily=day
            New Load.c bus1=mid daily=day status=fixed""");
    assertThat(feeder.devices())
        .extracting(device -> device.profile().orElse(""))
        .containsExactly("year", "day", "");
    assertThat(feeder.shapes())
        .extracting(Shape::name)
        .containsExactly("year_pload", "year_qload", "day");
    assertThat(feeder.shapes().get(0).factors()).containsExactly(0.5, 0.7);
    assertThat(feeder.shapes().get(1).factors()).containsExactly(0.1, 0.2);
    assertThat(feeder.shapes().get(2).factors()).containsExactly(0.5, 1, 0);
    assertThat(feeder.shapes().get(2).step()).contains(Duration.ofMinutes(15));
  }

  @Test
  void actualPowersBecomeFactorsOnTheLoadsOwn() {
    Feeder feeder =
        read(
            """
            New LoadShape.kw npts=2 mult=[20 80] useactual=yes
            New Load.a bus1=mid pf=0.9 yearly=kw
            Set LoadMult=0.5""");
    assertThat(loadKw(feeder)).isCloseTo(40, within(EXACT));
    assertThat(feeder.shapes()).hasSize(1);
    assertThat(feeder.shapes().get(0).factors()).containsExactly(0.5, 2);
  }

  @Test
  void unevenHoursAndBinaryFilesAreRead() {
    ByteBuffer rows = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
    write(
        "day.sng",
        rows.putFloat(1).putFloat(2).putFloat(2).putFloat(4).putFloat(4).putFloat(0).array());
    Shape shape =
        read("New LoadShape.s npts=3 interval=0 sngfile=day.sng\nNew Load.a bus1=mid daily=s")
            .shapes()
            .get(0);
    assertThat(shape.step()).contains(Duration.ofHours(1));
    assertThat(shape.factors()).containsExactly(2, 4, 2, 0);
  }

  @Test
  void aPvSystemsFactorsHaveItsTemperatureAndItsInverter() {
    Feeder feeder =
        read(
            """
            New LoadShape.sun npts=4 mult=[0.1 0.5 0.5 1.3]
            New TShape.air npts=4 temp=[25 25 75 25]
            New XYCurve.heat npts=2 xarray=[25 75] yarray=[1 0.8]
            New PVSystem.a bus1=mid pmpp=100 kva=80 daily=sun tdaily=air p-tcurve=heat
            New PVSystem.b like=a bus1=mid""");
    assertThat(feeder.shapes())
        .extracting(Shape::name)
        .containsExactly("sun through pvsystem.a", "sun");
    assertThat(feeder.shapes().get(0).factors())
        .containsExactly(new double[] {0, 50 / 80.0, 40 / 80.0, 1}, within(EXACT));
  }

  @Test
  void aMissingShapeStopsOnlyWhatNeedsIt() {
    Feeder feeder = read("New LoadShape.s mult=(file=gone.csv)\nNew Load.a bus1=mid daily=s");
    assertThat(EngineVoltagesTest.voltages(feeder, "locked")).hasSize(6);
    assertThatThrownBy(() -> feeder.shapes().size())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 3", "gone.csv");
  }
}
