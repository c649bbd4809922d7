package io.headroom.cli.html;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** Writes a result as one page that needs no network and no other file. */
public final class HtmlReport {
  /** A command's JSON document, whose {@code command} key chooses what the page shows. */
  @FunctionalInterface
  public interface Json {
    /** Writes the document. Closing the writer leaves the page open. */
    void writeTo(Writer out) throws IOException;
  }

  /** The policy lets the two scripts run, and lets nothing be fetched or sent. */
  private static final String BEFORE_RESULT =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
      style-src 'unsafe-inline'; script-src 'sha256-%s' 'sha256-%s'">
      <title>Headroom report</title>
      <link rel="icon" href="data:,">
      <style>%s</style>
      </head>
      <body>
      <noscript>This report draws itself with JavaScript. Open it in a web browser.</noscript>
      <script type="application/json" id="result">\
      """;

  private static final String AFTER_RESULT =
      """
      </script>
      <script>%s</script>
      <script type="module">%s</script>
      </body>
      </html>
      """;

  private HtmlReport() {}

  /** Streams the page to a writer that encodes UTF-8, and leaves that writer open. */
  public static void write(Writer out, Json json) throws IOException {
    String library = Assets.chartLibrary();
    String script = Assets.script();
    out.write(BEFORE_RESULT.formatted(hash(library), hash(script), Assets.styles()));
    json.writeTo(new EmbeddedJson(out));
    out.write(AFTER_RESULT.formatted(library, script));
    out.flush();
  }

  private static String hash(String script) {
    try {
      byte[] bytes = script.getBytes(StandardCharsets.UTF_8);
      return Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
