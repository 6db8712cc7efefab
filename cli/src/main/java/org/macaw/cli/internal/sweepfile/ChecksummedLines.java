package org.macaw.cli.internal.sweepfile;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;

/** Lines of JSON whose last field is a checksum of what precedes it. */
final class ChecksummedLines {
  private static final int SEAL_BYTES = seal(new byte[0], 0).length;
  private static final int CHUNK = 4096;

  /** The fields of one line. */
  interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private ChecksummedLines() {}

  /** Returns a line with its ending. */
  static byte[] of(Fields fields) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (JsonGenerator json = JsonObject.FACTORY.createGenerator(line)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT);
      json.writeStartObject();
      fields.write(json);
    }
    line.write(seal(line.toByteArray(), line.size()));
    line.write('\n');
    return line.toByteArray();
  }

  static void writeStrings(JsonGenerator json, String name, List<String> strings)
      throws IOException {
    if (!strings.isEmpty()) {
      json.writeFieldName(name);
      json.writeArray(strings.toArray(String[]::new), 0, strings.size());
    }
  }

  /** Returns the bytes from a place up to and with a line feed, or else up to the end. */
  static byte[] read(FileChannel file, long start) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK);
    while (file.read(chunk.clear(), start + line.size()) > 0) {
      for (int i = 0; i < chunk.position(); i++) {
        if (chunk.get(i) == '\n') {
          line.write(chunk.array(), 0, i + 1);
          return line.toByteArray();
        }
      }
      line.write(chunk.array(), 0, chunk.position());
    }
    return line.toByteArray();
  }

  static boolean isEnded(byte[] line) {
    return line.length > 0 && line[line.length - 1] == '\n';
  }

  /** Tells whether a line has its ending, which may have become CRLF, and the right checksum. */
  static boolean isIntact(byte[] line) {
    if (!isEnded(line) || line.length < SEAL_BYTES + 2) {
      return false;
    }
    int end = line.length - (line[line.length - 2] == '\r' ? 2 : 1);
    return Arrays.equals(seal(line, end - SEAL_BYTES), 0, SEAL_BYTES, line, end - SEAL_BYTES, end);
  }

  private static byte[] seal(byte[] content, int length) {
    CRC32 checksum = new CRC32();
    checksum.update(content, 0, length);
    String digits = HexFormat.of().toHexDigits((int) checksum.getValue());
    return (",\"crc32\":\"" + digits + "\"}").getBytes(StandardCharsets.UTF_8);
  }
}
