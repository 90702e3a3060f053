package quadricfit.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;

/** The UTF-8 bytes of some text. */
final class Utf8Stream extends InputStream {
  private final Reader text;
  private final char[] chars = new char[8192];
  private ByteBuffer pending = ByteBuffer.allocate(0);

  Utf8Stream(Reader text) {
    this.text = text;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (!pending.hasRemaining()) {
      int count = text.read(chars);
      if (count < 0) {
        return -1;
      }
      pending = StandardCharsets.UTF_8.encode(CharBuffer.wrap(chars, 0, count));
    }
    int count = Math.min(length, pending.remaining());
    pending.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
