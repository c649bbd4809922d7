package io.headroom.grid.read;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.table.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Names a network format that is not read, with the way out. Asked only once reading has failed.
 */
final class OtherFormats {
  private static final int SNIFFED_CHARS = 1 << 16;
  private static final String TO_JSON = "pandapower.to_json";
  private static final String TABLES = "export its buses and branches as plain tables";
  private static final String TO_OPENDSS = "convert it to OpenDSS, as with DiTTo, or " + TABLES;
  private static final String POWER_FACTORY =
      "a PowerFactory export; convert the project with pandapower's from_pfd, and save it with "
          + TO_JSON;

  /** A format, told by its files' endings or by what their start holds. */
  private record Format(String endings, String sign, String advice) {
    boolean fits(String ending, String start) {
      return List.of(endings.split(" ", -1)).contains(ending)
          || (!sign.isEmpty() && Pattern.compile(sign, Pattern.MULTILINE).matcher(start).find());
    }
  }

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "",
              "^id[;,].*(vmSetp|nodeA|nodeHV|pLoad|pRES|calc_type)",
              "SimBench's CSV format; load its folder with simbench.csv2pp, and save it with "
                  + TO_JSON),
          new Format(
              ".raw .rawx .sav",
              "(?i)END OF BUS DATA|\\A.{0,200}/ *PSS(\\(R\\)|/|®)?E|\"caseid\"",
              "a PSS/E case; save it as .raw, convert that with MATPOWER's psse2mpc, and save it with savecase"),
          new Format(
              "",
              "iec\\.ch/TC57|<cim:",
              "a CIM or CGMES model; convert it with pandapower's from_cim, and save it with "
                  + TO_JSON),
          new Format(".pfd .dgs .dz", "^\\$\\$(General|Elm)|<DGS", POWER_FACTORY),
          new Format(
              ".sxst .xst",
              "CYME_VERSION|CYMDIST|<Cyme|^FORMAT_(NODE|SECTION)=",
              "a CYME model; " + TO_OPENDSS),
          new Format(
              ".glm",
              "^[ \\t]*(module +powerflow|object +(node|overhead_line|underground_line)\\b)",
              "a GridLAB-D model; " + TO_OPENDSS),
          new Format(
              ".mdb .accdb",
              "Standard (Jet|ACE) DB",
              "an Access database, as of Synergi, CYME or SINCAL; " + TO_OPENDSS),
          new Format(
              ".uct .ucte",
              "\\A##C \\d{4}",
              "a UCTE file; convert it with pandapower's from_ucte, and save it with " + TO_JSON),
          new Format(
              "",
              "^BUS DATA FOLLOWS",
              "in the IEEE common data format; convert it with MATPOWER's cdf2mpc"),
          new Format(
              ".pwb .aux .epc",
              "",
              "a PowerWorld or PSLF case; save it as a MATPOWER case, or " + TABLES),
          new Format(
              ".sin .nepprj .nep360 .oti", "", "a SINCAL, NEPLAN or ETAP project; " + TABLES),
          new Format(".nc", "^name,.*\\bbus0,", "a PyPSA network; " + TABLES),
          new Format(
              ".py .ipynb",
              "",
              "Python, which is never run; save its network with "
                  + TO_JSON
                  + ", or with PYPOWER's savecase as .mat"),
          new Format(
              ".pdf", "\\A%PDF-", "a PDF document; put its buses and branches into plain tables"),
          new Format(
              "",
              "urn:schemas-microsoft-com:office:(spreadsheet|excel)|opendocument:xmlns",
              "a workbook in XML or HTML; save it as .xlsx"));

  private OtherFormats() {}

  /** The one line that refuses a file, or the folder of such files. */
  static Optional<InputException> refusal(Path path) {
    boolean folder = Files.isDirectory(path);
    List<Path> read = folder ? FeederFile.files(path).stream().skip(1).toList() : List.of(path);
    return (read.isEmpty() ? TablePair.list(path) : read)
        .stream()
            .limit(100)
            .filter(Files::isRegularFile)
            .flatMap(file -> advice(file, !folder).stream())
            .findFirst()
            .map(
                advice ->
                    new InputException(path + (folder ? ": this holds " : ": this is ") + advice));
  }

  /** A folder may hold anything else too, so endings decide only for a file that the user named. */
  private static Optional<String> advice(Path path, boolean byEnding) {
    String name = FeederFile.lowerName(path);
    String ending = byEnding && name.contains(".") ? name.substring(name.lastIndexOf('.')) : "none";
    try {
      InputFile file = InputFile.of(path);
      if (!ending.matches("\\.(pfd|dz)")) {
        try (Tables tables = new Tables(file, new Faults())) {
          if (tables.isWorkbook()) {
            return workbookAdvice(tables.sheetNames());
          } else if (PlainTables.fit(tables)) {
            return Optional.empty();
          }
        }
      }
      String start = file.start(SNIFFED_CHARS);
      boolean ours =
          start.contains("mpc.")
              || start.contains("pandapowerNet")
              || FeederFile.isOpenDss(path, start);
      return FORMATS.stream()
          .filter(format -> !ours && format.fits(ending, start))
          .findFirst()
          .map(Format::advice);
    } catch (IOException | InputException e) {
      // The reader's own refusal then stands.
      return Optional.empty();
    }
  }

  private static Optional<String> workbookAdvice(List<String> sheets) {
    if (sheets.containsAll(List.of("bus", "dtypes"))
        || sheets.containsAll(List.of("bus", "ext_grid", "parameters"))) {
      return Optional.of(
          "a pandapower workbook; load it with pandapower.from_excel, and save it with " + TO_JSON);
    }
    return sheets.contains("ElmTerm") ? Optional.of(POWER_FACTORY) : Optional.empty();
  }
}
