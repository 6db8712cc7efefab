package org.macaw.automata.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import org.macaw.automata.problem.ModelException;

/** Reads a model file of any format, whichever editor saved it. */
public final class TextFiles {
  private static final int MOST_BYTES = Limits.MEGABYTES << 20;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private TextFiles() {}

  /**
   * Returns the {@linkplain #normalize normalized} text of a file in Unicode, in Windows-1252 or in
   * the code page that its XML declaration names.
   *
   * @throws ModelException if the file is missing, unreadable, too large or not text
   */
  public static String read(Path file) {
    String text = Encodings.decode(bytes(file));
    if (text.indexOf('\0') >= 0) {
      throw unreadable(file, "it is not a text file");
    }
    return normalize(text);
  }

  /**
   * Drops a byte order mark, ends lines with a line feed, makes every kind of blank but the tab a
   * plain space, and composes accents so that names which look equal are equal.
   */
  public static String normalize(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    boolean ascii = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      ascii &= c < 0x80;
      if (c == '\r' && i + 1 < text.length() && text.charAt(i + 1) == '\n') {
        continue;
      }
      if (c == '\r' || c == '\u0085' || c == '\u2028' || c == '\u2029') {
        plain.append('\n');
      } else if (c != BYTE_ORDER_MARK) {
        plain.append(Character.isSpaceChar(c) ? ' ' : c);
      }
    }
    return ascii ? plain.toString() : Normalizer.normalize(plain, Normalizer.Form.NFC);
  }

  private static byte[] bytes(Path file) {
    if (Files.isDirectory(file)) {
      throw unreadable(file, "it is a directory, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw unreadable(file, "it is larger than " + Limits.MEGABYTES + " MB");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw unreadable(file, "no such file");
    } catch (AccessDeniedException e) {
      throw unreadable(file, "permission denied");
    } catch (IOException e) {
      throw unreadable(file, String.valueOf(e.getMessage()));
    }
  }

  private static ModelException unreadable(Path file, String reason) {
    return new ModelException("cannot read " + file + ": " + reason, null);
  }
}
