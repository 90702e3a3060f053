package quadricfit.release;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Writes a folder that Fiji's updater installs from: db.xml.gz, and each file with its time. */
final class UpdateSite {
  private static final String INDEX = "db.xml.gz";

  private final Path folder;
  private final String time =
      DateTimeFormatter.ofPattern("yyyyMMddHHmmss").format(ZonedDateTime.now(ZoneOffset.UTC));
  private final StringBuilder records = new StringBuilder();

  /** The index that the folder already has. */
  private final String earlier;

  UpdateSite(Path folder) throws IOException {
    this.folder = folder;
    if (Files.exists(folder.resolve(INDEX))) {
      try (InputStream index = new GZIPInputStream(Files.newInputStream(folder.resolve(INDEX)))) {
        earlier = new String(index.readAllBytes(), StandardCharsets.UTF_8);
      }
    } else {
      earlier = "";
    }
  }

  /** The names are paths within Fiji's folder. */
  void add(String name, Path file, String description, Collection<String> needs)
      throws IOException {
    Path copy = folder.resolve(name + "-" + time);
    Files.createDirectories(copy.getParent());
    Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    records.append(
        "<plugin filename=\"%s\">\n<version checksum=\"%s\" timestamp=\"%s\" filesize=\"%s\">\n<description>%s</description>\n"
            .formatted(name, checksum(name, file), time, Files.size(file), description));
    needs.forEach(
        other ->
            records.append(
                "<dependency filename=\"%s\" timestamp=\"%s\"/>\n".formatted(other, time)));
    records.append("</version>\n").append(previousVersions(name)).append("</plugin>\n");
  }

  void close() throws IOException {
    try (OutputStream index = new GZIPOutputStream(Files.newOutputStream(folder.resolve(INDEX)))) {
      index.write(
          ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<pluginRecords>\n"
                  + records
                  + "</pluginRecords>\n")
              .getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Without these, the updater would take an older installation for one that its user changed. */
  private String previousVersions(String name) {
    StringBuilder found = new StringBuilder();
    Matcher record =
        Pattern.compile("(?s)<plugin filename=\"([^\"]+)\">(.*?)</plugin>").matcher(earlier);
    while (record.find()) {
      if (unversioned(record.group(1)).equals(unversioned(name))) {
        Pattern.compile("<previous-version [^>]*>")
            .matcher(record.group(2))
            .results()
            .forEach(each -> found.append(each.group()).append('\n'));
        Pattern.compile("<version (checksum=\"\\w+\" timestamp=\"\\d+\")")
            .matcher(record.group(2))
            .results()
            .forEach(
                each ->
                    found.append(
                        "<previous-version %s filename=\"%s\"/>\n"
                            .formatted(each.group(1), record.group(1))));
      }
    }
    return found.toString();
  }

  private static String unversioned(String name) {
    return name.replaceFirst("-\\d[^/]*\\.jar$", ".jar");
  }

  /**
   * The updater's SHA-1: of a file's name and content; or of a jar's entries in the order of their
   * names, without the manifest's content and without the comments of properties.
   */
  static String checksum(String name, Path file) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-1");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    if (!name.endsWith(".jar")) {
      digest.update(name.getBytes(StandardCharsets.US_ASCII));
      return HexFormat.of().formatHex(digest.digest(Files.readAllBytes(file)));
    }
    try (JarFile jar = new JarFile(file.toFile())) {
      for (JarEntry entry : jar.stream().sorted(Comparator.comparing(JarEntry::getName)).toList()) {
        digest.update(entry.getName().getBytes(StandardCharsets.US_ASCII));
        String content =
            entry.getName().equals(JarFile.MANIFEST_NAME)
                ? ""
                : new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
        digest.update(
            (entry.getName().endsWith(".properties")
                    ? content.replaceAll("(?md)^#.*", "")
                    : content)
                .getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
