package org.macaw.automata.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the encoding of a file from its bytes. */
final class Encodings {
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int LONGEST_DECLARATION = 200;

  private Encodings() {}

  /**
   * Decodes a file. An XML declaration counts only if the bytes are no form of Unicode, since
   * editors convert a file without updating it.
   */
  static String decode(byte[] bytes) {
    for (Charset wide : List.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE)) {
      if (startsAs(bytes, wide)) {
        return new String(bytes, wide);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      String damaged = new String(bytes, UTF_8);
      return damaged.startsWith("\uFEFF") ? damaged : new String(bytes, codePage(bytes));
    }
  }

  /** Without a mark, a wide encoding shows in the zeros of a first character that is ASCII. */
  private static boolean startsAs(byte[] bytes, Charset wide) {
    byte[] mark = "\uFEFF".getBytes(wide);
    if (bytes.length < mark.length) {
      return false;
    }
    String first = new String(bytes, 0, mark.length, wide);
    return Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)
        || (!first.isEmpty() && first.charAt(0) > 0 && first.charAt(0) < 0x80);
  }

  private static Charset codePage(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, LONGEST_DECLARATION), ISO_8859_1);
    Matcher declared =
        Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[\\w.-]*)").matcher(head);
    if (!declared.lookingAt()
        || declared.group(1).startsWith("_")
        || !Charset.isSupported(declared.group(1))) {
      return WINDOWS_1252;
    }
    Charset charset = Charset.forName(declared.group(1));
    boolean readsItself = new String(bytes, 0, declared.end(), charset).equals(declared.group());
    return readsItself && !Set.of(UTF_8, US_ASCII, ISO_8859_1).contains(charset)
        ? charset
        : WINDOWS_1252;
  }
}
