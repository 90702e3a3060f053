"""Writes one ramp in every layout that the tests read, and prints each array's name."""
import itertools
import sys

import numcodecs
import numpy
import zarr

folder = sys.argv[1]
index = numpy.arange(21 * 70 * 45).reshape(21, 70, 45)
# Stretches of equal values, of noise, and far repetitions: each takes its own path in a codec.
ramp = numpy.where(index % 9000 < 2000, index % 9000 * (index % 9000) % 113, index // 37 % 101)


def write(name, dtype="<u2", **options):
    options.setdefault("chunks", (16, 64, 32))
    zarr.array(ramp.astype(dtype), store=f"{folder}/{name}", **options)
    print(name)


for codec, shuffle in itertools.product(["blosclz", "lz4", "lz4hc", "snappy", "zlib", "zstd"], range(3)):
    if codec in numcodecs.blosc.list_compressors():
        write(f"{codec}-{shuffle}", compressor=numcodecs.Blosc(codec, 9, shuffle))
        write(f"{codec}-{shuffle}-odd", "<u8", chunks=(5, 31, 13), compressor=numcodecs.Blosc(codec, 5, shuffle, 4000))
write("stored", compressor=numcodecs.Blosc(clevel=0))
for codec in [numcodecs.Zlib(), numcodecs.GZip(), numcodecs.Zstd(), numcodecs.LZ4(), numcodecs.BZ2()]:
    write(codec.codec_id, compressor=codec)
for kind in "u1 i1 u2 i2 u4 i4 u8 i8 f4 f8".split():
    write("little-" + kind, "<" + kind)
    write("big-" + kind, ">" + kind, compressor=None)
write("fortran", order="F")
write("nested", dimension_separator="/")
write("sparse", chunks=(1, 1, 16), fill_value=7, write_empty_chunks=False)

zarr.array(ramp, store=folder + "/lzma", compressor=numcodecs.LZMA())
zarr.array(ramp, store=folder + "/delta", filters=[numcodecs.Delta("i8")])
for name, codec in [("gzip", numcodecs.GZip()), ("zlib", numcodecs.Zlib()), ("raw", None), ("blosc", numcodecs.Blosc())]:
    zarr.array(ramp.astype("u4"), store=zarr.N5Store(f"{folder}/{name}.n5"), path="a", chunks=(16, 64, 32), compressor=codec)
    print(name + ".n5")

# Five axes, with blocks that hold several frames and channels; and labels within their image.
image = zarr.open_group(folder + "/embryo.zarr")
axes = [{"name": "t", "type": "time"}, {"name": "c", "type": "channel"}]
axes += [{"name": name, "type": "space", "unit": unit} for name, unit in zip("zyx", ["micrometer", "nanometer", "nanometer"])]
labels = image.create_group("labels")
labels.attrs["labels"] = ["nuclei"]
for group, added in [(image, 0), (labels.create_group("nuclei"), 1000)]:
    values = ramp + added + numpy.array([[0, 200], [400, 600], [800, 900]]).reshape(3, 2, 1, 1, 1)
    group.array("fine", values, chunks=(2, 2, 8, 64, 32))
    group.array("coarse", values[..., ::2, ::2])
    levels = [
        {"path": path, "coordinateTransformations": [
            {"type": "scale", "scale": [1, 1, 2, side, side]},
            {"type": "translation", "translation": [0, 0, 1, 20, 30]}]}
        for path, side in [("fine", 100), ("coarse", 200)]]
    group.attrs["multiscales"] = [{
        "version": "0.4", "axes": axes, "datasets": levels,
        "coordinateTransformations": [{"type": "scale", "scale": [5, 1, 1, 1, 2]}]}]
