package quadricfit.image;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;

/**
 * Takes pieces in any order, and gives back whole objects in the order of their keys. What does not
 * fit in a small part of the heap waits in sorted temporary files: a merge sort.
 */
public final class Shelf implements Iterable<Piece>, AutoCloseable {
  private static final long MOST_BYTES = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 16);

  /** So many files of one size are merged into a larger one. */
  private static final int MERGED = 32;

  private final long capacity;
  private final List<Piece> held = new ArrayList<>();
  private final List<Spill> spills = new ArrayList<>();
  private long bytes;

  Shelf() {
    this(MOST_BYTES);
  }

  Shelf(long capacity) {
    this.capacity = capacity;
  }

  void add(Piece piece) {
    held.add(piece);
    bytes += piece.bytes();
    if (bytes > capacity) {
      spill(sortedHeld(), 0);
      held.clear();
      bytes = 0;
    }
  }

  public boolean isEmpty() {
    return held.isEmpty() && spills.isEmpty();
  }

  /** An earlier iterator can no longer be used. */
  @Override
  public Iterator<Piece> iterator() {
    List<Iterator<Piece>> sources = readers(spills);
    sources.add(sortedHeld());
    return new Merge(sources);
  }

  /** Deletes the temporary files. */
  @Override
  public void close() {
    spills.forEach(Spill::close);
  }

  private Iterator<Piece> sortedHeld() {
    held.sort(Comparator.comparingLong(piece -> piece.key));
    return held.iterator();
  }

  private static List<Iterator<Piece>> readers(List<Spill> files) {
    return files.stream().map(Spill::read).collect(Collectors.toCollection(ArrayList::new));
  }

  private void spill(Iterator<Piece> sorted, int generation) {
    List<Spill> peers =
        spills.stream()
            .filter(spill -> spill.generation == generation)
            .collect(Collectors.toList());
    if (peers.size() + 1 < MERGED) {
      Spill spill = new Spill(generation);
      spills.add(spill);
      spill.write(sorted);
      return;
    }
    List<Iterator<Piece>> sources = readers(peers);
    sources.add(sorted);
    spill(new Merge(sources), generation + 1);
    peers.forEach(Spill::close);
    spills.removeAll(peers);
  }

  /** Sorted sources as one, with the pieces of each key joined. */
  private static final class Merge implements Iterator<Piece> {
    private final Queue<Map.Entry<Piece, Iterator<Piece>>> heads =
        new PriorityQueue<>(Comparator.comparingLong(head -> head.getKey().key));

    Merge(List<Iterator<Piece>> sources) {
      sources.forEach(this::advance);
    }

    @Override
    public boolean hasNext() {
      return !heads.isEmpty();
    }

    @Override
    public Piece next() {
      List<Piece> parts = new ArrayList<>();
      do {
        Map.Entry<Piece, Iterator<Piece>> head = heads.remove();
        parts.add(head.getKey());
        advance(head.getValue());
      } while (hasNext() && heads.element().getKey().key == parts.get(0).key);
      return Piece.join(parts);
    }

    private void advance(Iterator<Piece> source) {
      if (source.hasNext()) {
        heads.add(new AbstractMap.SimpleEntry<>(source.next(), source));
      }
    }
  }
}
