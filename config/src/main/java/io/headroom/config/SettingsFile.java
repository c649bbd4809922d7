package io.headroom.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Parses a user's HOCON file, as editors save it. */
final class SettingsFile {
  private static final int MOST_BYTES = 1 << 20;
  private static final int MOST_LEVELS = 100;

  private SettingsFile() {}

  static Config parse(Path file) {
    byte[] bytes = read(file);
    Charset charset = charset(bytes);
    requireShallow(file, new String(bytes, charset));
    ConfigParseOptions options =
        ConfigParseOptions.defaults()
            .setAllowMissing(false)
            .setSyntax(ConfigSyntax.CONF)
            .setOriginDescription(file.toString());
    // Only the library's own reader finds includes beside the file, and it reads UTF-8 alone.
    return charset.equals(UTF_8) && Files.isRegularFile(file)
        ? ConfigFactory.parseFile(file.toAbsolutePath().toFile(), options)
        : ConfigFactory.parseString(new String(bytes, charset), options);
  }

  /** The library parses by recursion. */
  private static void requireShallow(Path file, String text) {
    int depth = 0;
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      for (char c : line.replaceAll("\"[^\"]*+\"|#.*|//.*", "").toCharArray()) {
        depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
        if (depth > MOST_LEVELS) {
          throw new SettingsException(
              "%s, line %d: blocks are nested more than %d deep"
                  .formatted(file, number, MOST_LEVELS));
        }
      }
    }
  }

  private static byte[] read(Path file) {
    if (Files.isDirectory(file)) {
      throw new SettingsException(file + " is a folder, not a settings file");
    }
    try (var in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new SettingsException(file + " is over 1 MiB, too large for a settings file");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new SettingsException(file + ": there is no such file");
    } catch (AccessDeniedException e) {
      throw new SettingsException(file + " cannot be read: permission denied");
    } catch (IOException e) {
      throw new SettingsException(file + " cannot be read: " + e.getMessage());
    }
  }

  private static Charset charset(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    if (mark == 0xfeff || mark == 0xfffe) {
      return UTF_16;
    }
    try {
      var unused = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return UTF_8;
    } catch (CharacterCodingException e) {
      return Charset.forName("windows-1252");
    }
  }
}
