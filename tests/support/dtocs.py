"""A slow, plain reader that follows docs/dtocs-format.md, and shares no code with the real one."""
import hashlib
import itertools
import struct

import numpy as np

TYPES = ["u1", "u2", "u4", "f2", "f4", "f8"]


def read_list(data, count):
    """The numbers, and the bytes after them."""
    bits, at = "".join(f"{byte:08b}" for byte in data), 0

    def take(size):
        nonlocal at
        at += size
        return int(bits[at - size:at] or "0", 2)

    lengths = [take(4) for _ in range(take(8) + 1)]
    tokens, code = {}, 0
    for length in range(1, 16):
        for token in np.flatnonzero(np.equal(lengths, length)):
            tokens[length, code] = int(token)
            code += 1
        code *= 2
    numbers = []
    for _ in range(count):
        length, code = 0, 0
        while (length, code) not in tokens:
            length, code = length + 1, 2 * code + take(1)
        token = tokens[length, code]
        extra = token // 4 - 2
        numbers.append(token if token < 16 else (4 + token % 4) * 2 ** extra + take(extra))
    return numbers, data[(at + 7) // 8:]


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def triangulate(points):
    """Every triple with an empty circle. Each point is lifted a little less than those after it."""
    lifts = [(x * x + y * y << 32 * len(points) + 32) - (1 << 32 * (len(points) - i))
             for i, (x, y) in enumerate(points)]

    def is_empty(i, j, k):
        a, b, c = points[i], points[j], points[k]
        area = turn(a, b, c)
        return area and all(
            area * (turn(p, b, c) * lifts[i] + turn(a, p, c) * lifts[j] + turn(a, b, p) * lifts[k]
                    - area * lift) <= 0 for p, lift in zip(points, lifts))
    return [triple for triple in itertools.combinations(range(len(points)), 3) if is_empty(*triple)]


def read_samples(data, points, triangles, n_colors, n_channels, dtype):
    def parent(i):
        earlier = {j for triple in triangles if i in triple for j in triple if j < i}
        return min(earlier, key=lambda j: (np.square(np.subtract(points[i], points[j])).sum(), -j))

    samples = [[0] * n_channels for _ in points]
    for channel in range(n_channels):
        residuals, data = read_list(data, len(points))
        for i, residual in enumerate(residuals):
            before = samples[parent(i)] if i else [0] * n_channels
            value = before[channel] + (-(residual + 1) // 2 if residual % 2 else residual // 2)
            if 0 < channel < n_colors:
                value += samples[i][channel - 1] - before[channel - 1]
            samples[i][channel] = value % 256 ** dtype.itemsize
    assert not data
    return np.array(samples, f"u{dtype.itemsize}").view(dtype)


def blend(samples, areas, opacities, valid):
    """One channel of one pixel, from the samples at the corners."""
    levels = [float(sample) for sample in samples]
    is_void = [not valid[0] <= level <= valid[1] for level in levels]
    if is_void[np.argmax(areas)]:
        return samples[np.argmax(areas)]
    weights = np.where(is_void, 0, areas)
    if (weights * opacities).any():
        weights = weights * opacities
    total, weighted = 0.0, 0.0
    for weight, level in zip(weights, levels):
        if weight > 0:
            total, weighted = total + weight, weighted + weight * level
    used = {level for weight, level in zip(weights, levels) if weight > 0}
    level = used.pop() if len(used) == 1 else weighted / total
    return int(level + 0.5) if samples.dtype.kind == "u" else level + 0.0


def read(data):
    """The stored samples, as height × width × channels. For pictures of at least 2 × 2."""
    (magic, version, kind, flags, size, width, height, count, *valid,
     profile_size) = struct.unpack(">8sHBBIIIIddI", data[:48])
    assert (magic, size) == (b"\x89DTOCS\r\n", len(data)) and version in (1, 2)
    assert hashlib.sha256(data[:-8]).digest()[:8] == data[-8:]
    n_colors, has_alpha = 3 if flags & 1 else 1, flags >> 1 & 1
    gaps, rest = read_list(data[(48 if version == 1 else 50) + profile_size:-8], count)
    points = [(int(end - 1) % width, int(end - 1) // width) for end in np.cumsum(np.add(gaps, 1))]
    triangles = triangulate(points)
    samples = read_samples(rest, points, triangles, n_colors, n_colors + has_alpha,
                           np.dtype(TYPES[kind]))
    if version == 2:
        levels = samples[:, :n_colors].astype(int) * int.from_bytes(data[48:50], "big")
        samples[:, :n_colors] = np.minimum(levels, np.iinfo(samples.dtype).max)

    picture = np.zeros((height, width, samples.shape[1]), samples.dtype)
    for y, x in np.ndindex(height, width):
        nudged = (x + (1e-3 if x < width - 1 else -1e-3), y + (1e-6 if y < height - 1 else -1e-6))
        for triple in triangles:
            a, b, c = (points[i] for i in triple)
            if len({turn(nudged, p, q) > 0 for p, q in ((b, c), (c, a), (a, b))}) == 1:
                break
        areas = np.abs([float(turn((x, y), p, q)) for p, q in ((b, c), (c, a), (a, b))])
        corners = samples[list(triple)]
        alpha = corners[:, -1].astype(float) if has_alpha else np.ones(3)
        for channel in range(n_colors):
            picture[y, x, channel] = blend(corners[:, channel], areas,
                                           np.where((alpha > 0) & (alpha <= 1e30), alpha, 0), valid)
        if has_alpha:
            picture[y, x, -1] = blend(corners[:, -1], areas, 1, (-1e30, 1e30))
    for (x, y), pixel in zip(points, samples):
        picture[y, x] = pixel
    return picture
