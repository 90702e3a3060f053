package quadricfit.io.result;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file that no other thread or process of this plugin touches meanwhile. */
final class LockedFile {
  /**
   * Works on the file through this channel alone, since closing any other would release the lock.
   */
  interface Work<T> {
    T on(FileChannel channel) throws IOException;
  }

  private LockedFile() {}

  /** Creates the file if need be. The work may replace it as its last step. */
  static synchronized <T> T with(Path file, Work<T> work) throws IOException {
    while (true) {
      Object before = identity(file);
      try (FileChannel channel =
          FileChannel.open(
              file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.CREATE)) {
        lock(channel);
        // Another process may have replaced the file while this one waited.
        if (Objects.equals(before, identity(file))) {
          return work.on(channel);
        }
      }
    }
  }

  private static void lock(FileChannel channel) throws IOException {
    try {
      channel.lock();
    } catch (IOException unsupported) {
      // Some network file systems have no locks, and one writer needs none.
      if (!channel.isOpen()) {
        throw unsupported;
      }
    }
  }

  private static @Nullable Object identity(Path file) throws IOException {
    return Files.exists(file)
        ? Files.readAttributes(file, BasicFileAttributes.class).fileKey()
        : null;
  }

  static byte[] read(FileChannel channel, long from, long count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(Math.min(count, channel.size() - from)));
    for (int read = 0; read >= 0 && bytes.hasRemaining(); ) {
      read = channel.read(bytes, from + bytes.position());
    }
    return bytes.array();
  }

  /** Adds all of the bytes or none. */
  static void append(FileChannel channel, byte[] bytes) throws IOException {
    long length = channel.size();
    try {
      for (ByteBuffer left = ByteBuffer.wrap(bytes); left.hasRemaining(); ) {
        channel.write(left, length + left.position());
      }
    } catch (IOException e) {
      channel.truncate(length);
      throw e;
    }
  }
}
