package io.headroom.cli.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
  private static final String OPENING = "<script type=\"application/json\" id=\"result\">";

  @Test
  void theResultComesBackWholeFromThePageWhateverItsStringsHold() throws IOException {
    Map<String, String> result = Map.of("name", "</script><!--<script> \\< %s $1 Søndergård <");
    ObjectMapper json = new ObjectMapper();
    StringWriter out = new StringWriter();

    HtmlReport.write(out, page -> json.writeValue(page, result));

    String page = out.toString();
    int start = page.indexOf(OPENING) + OPENING.length();
    String embedded = page.substring(start, page.indexOf("</script>", start));
    assertThat(embedded).doesNotContain("<");
    assertThat(json.readTree(embedded)).isEqualTo(json.valueToTree(result));
    assertThat(page).endsWith("</html>\n");
  }

  @Test
  void theChartLibraryComesWithItsLicence() throws IOException {
    assertThat(Assets.chartLibrary()).contains("Mike Bostock", "Permission to use, copy, modify");
  }

  @Test
  void noScriptCanEndItsElementOrNeedsAnotherFile() throws IOException {
    assertThat(Assets.chartLibrary() + Assets.script())
        .doesNotContainIgnoringCase("</script", "<!--")
        .doesNotContainPattern("(?m)^(import|export) ");
  }
}
