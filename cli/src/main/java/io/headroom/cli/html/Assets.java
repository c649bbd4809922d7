package io.headroom.cli.html;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's styles and scripts, from the class path. */
final class Assets {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final Pattern IMPORT = Pattern.compile("(?m)^import [^;]* from \"([^\"]+)\";\n");
  private static final Pattern EXPORT = Pattern.compile("(?m)^export ");

  private Assets() {}

  static String styles() throws IOException {
    return read("styles/page.css") + read("styles/charts.css") + read("styles/print.css");
  }

  /** D3, with the notice that its licence wants in every copy. */
  static String chartLibrary() throws IOException {
    return "/*\n" + read(D3 + "LICENSE") + "*/\n" + read(D3 + "dist/d3.min.js");
  }

  /**
   * The page's modules joined into one, each after those that it imports, since inline modules
   * cannot import each other. Their top-level names therefore have to be unique.
   */
  static String script() throws IOException {
    StringBuilder joined = new StringBuilder();
    join(URI.create("main.js"), new HashSet<>(), joined);
    return joined.toString();
  }

  private static void join(URI module, Set<URI> seen, StringBuilder joined) throws IOException {
    if (seen.add(module)) {
      Matcher imports = IMPORT.matcher(read(module.getPath()));
      while (imports.find()) {
        join(module.resolve(imports.group(1)), seen, joined);
      }
      joined.append(EXPORT.matcher(imports.replaceAll("")).replaceAll(""));
    }
  }

  private static String read(String resource) throws IOException {
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new FileNotFoundException("this build of Headroom lacks " + resource);
      }
      // A browser hashes a script after it has turned every line end into a line feed.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }
}
