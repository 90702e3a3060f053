package quadricfit.io.volume;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import quadricfit.core.QuadricException;
import quadricfit.io.FileNames;
import quadricfit.io.Input;
import quadricfit.io.Json;
import quadricfit.io.SafeFiles;

/** A folder of a Zarr or N5 store with its metadata: a group, or an array. */
final class Node {
  private static final String N5 = "attributes.json";
  private static final List<String> FILES =
      Arrays.asList("zarr.json", ".zarray", ".zgroup", ".zattrs", N5);

  final Path folder;

  /** Empty for a group. */
  final JsonObject array;

  /** With those of OME-Zarr 0.5 taken out of their "ome". */
  final JsonObject attributes;

  final boolean isN5;

  Node(Path folder) {
    this.folder = folder;
    JsonObject third = read("zarr.json");
    JsonObject n5 = read(N5);
    isN5 = n5.size() > 0;
    array = third.has("shape") ? third : n5.has("blockSize") ? n5 : read(".zarray");
    attributes =
        isN5 ? n5 : third.has("attributes") ? third.getAsJsonObject("attributes") : read(".zattrs");
    if (attributes.has("ome")) {
      attributes
          .getAsJsonObject("ome")
          .entrySet()
          .forEach(each -> attributes.add(each.getKey(), each.getValue()));
    }
  }

  /** An N5 group needs no file, and other programs have an attributes.json too. */
  static boolean isOne(Path folder) {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    if (FILES.stream().anyMatch(name -> !name.equals(N5) && Files.exists(folder.resolve(name)))) {
      return true;
    }
    for (Path at = folder; at != null; at = at.getParent()) {
      if (FileNames.name(at).endsWith(".n5")) {
        return true;
      }
    }
    try {
      JsonObject own = new Node(folder).attributes;
      return Stream.of("n5", "blockSize", "multiscales").anyMatch(own::has) || isStore(folder);
    } catch (QuadricException foreign) {
      return false;
    }
  }

  /** Whether it has the name of a store's top folder. */
  static boolean isStore(Path folder) {
    return FileNames.name(folder).matches("(?is).*\\.(zarr|n5)");
  }

  /** Whether it is one of the files that describe a store. */
  static boolean describes(Path file) {
    return FILES.contains(FileNames.name(file));
  }

  boolean isArray() {
    return array.size() > 0;
  }

  Node child(String path) {
    return new Node(folder.resolve(path).normalize());
  }

  /** The folder itself, and those above it, as far as they may belong to the store. */
  List<Node> lineage() {
    List<Node> nodes = new ArrayList<>();
    for (Path at = folder; at != null && nodes.size() < 4; at = at.getParent()) {
      nodes.add(new Node(at));
      if (isStore(at)) {
        break;
      }
    }
    return nodes;
  }

  /** The names of the folders in it; those that end in a number by that number. */
  List<String> children() {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(Files::isDirectory)
          .map(FileNames::name)
          .filter(name -> !name.startsWith("."))
          .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
          .collect(Collectors.toList());
    } catch (IOException e) {
      throw SafeFiles.failure("read", folder, e);
    }
  }

  static JsonElement member(JsonObject object, String name) {
    if (!has(object, name)) {
      throw new QuadricException("its metadata lacks \"" + name + "\".");
    }
    return object.get(name);
  }

  static boolean has(JsonObject object, String name) {
    return object.has(name) && !object.get(name).isJsonNull();
  }

  static String text(JsonObject object, String name, String fallback) {
    return has(object, name) ? object.get(name).getAsString() : fallback;
  }

  /** A list's items; none if it is absent. */
  static List<JsonElement> items(JsonObject object, String name) {
    JsonArray list = has(object, name) ? object.getAsJsonArray(name) : new JsonArray();
    return StreamSupport.stream(list.spliterator(), false).collect(Collectors.toList());
  }

  static double[] numbers(JsonObject object, String name) {
    member(object, name);
    return items(object, name).stream().mapToDouble(JsonElement::getAsDouble).toArray();
  }

  /** Lengths in voxels. */
  static int[] sides(JsonObject object, String name) {
    double[] sides = numbers(object, name);
    if (Arrays.stream(sides).anyMatch(side -> side < 1 || side > 1 << 30)) {
      throw new QuadricException(
          "its \"" + name + "\" is " + object.get(name) + ", which is empty or too large.");
    }
    return Arrays.stream(sides).mapToInt(side -> (int) side).toArray();
  }

  private JsonObject read(String name) {
    Path file = folder.resolve(name);
    if (!Files.exists(file)) {
      return new JsonObject();
    }
    try (Input input = new Input(file)) {
      return Json.of(input).getAsJsonObject();
    } catch (IOException e) {
      throw SafeFiles.failure("read", file, e);
    } catch (JsonParseException | IllegalStateException e) {
      throw new QuadricException(file + " is not the JSON that describes an image.", e);
    }
  }
}
