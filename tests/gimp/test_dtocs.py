"""Exporting and opening .dtocs files through GIMP."""
import hashlib

import numpy as np
import pytest
from gi.repository import Gegl, Gimp, Gio

import dtocs
import furlong
import scenes
import variants

HILLS = np.round(np.clip(scenes.mountains(90, 60) / 5, 0, 255))
FIXTURES = furlong.TOP / "tests" / "files"


def export(layer, path, **arguments):
    furlong.run("file-furlong-dtocs-export", run_mode=Gimp.RunMode.NONINTERACTIVE,
                image=layer.get_image(), file=path, **arguments)
    return path


def stored(layer):
    return layer.get_buffer().get(Gegl.Rectangle.new(0, 0, layer.get_width(), layer.get_height()),
                                  1, None, Gegl.AbyssPolicy.NONE)


# Files that releases wrote. Never make them again: users have files like them.
@pytest.mark.parametrize("name, size, precision, has_profile, digest", [
    ("1-color", (48, 32), ("u8", "non-linear"), True, "746d9151be53d1be"),
    ("1-terrain", (40, 30), ("float", "linear"), False, "5658d0fa283eaf29"),
    ("2-color", (48, 36), ("u8", "non-linear"), False, "306cb5cd3d6573d7"),
])
def test_a_file_of_each_version_still_opens_whole(name, size, precision, has_profile, digest):
    path = FIXTURES / f"version-{name}.dtocs"
    layer = furlong.load(path)
    assert (layer.get_width(), layer.get_height()) == size
    assert furlong.precision_of(layer.get_image()) == precision
    assert (layer.get_image().get_color_profile() is not None) == has_profile
    assert stored(layer) == dtocs.read(path.read_bytes()).tobytes()
    assert hashlib.sha256(stored(layer)).hexdigest()[:16] == digest


@pytest.mark.parametrize("precision", furlong.TYPES)
def test_the_manual_is_enough_to_read_a_file(precision, tmp_path):
    samples = np.random.default_rng(1).random((8, 9, 4)) * furlong.white(precision)
    samples[:4, :4, 3] = 0
    layer = furlong.new_layer(samples[..., :3], precision, samples[..., 3])
    path = export(layer, tmp_path / "a.dtocs", point_budget=24)
    assert stored(furlong.load(path)) == dtocs.read(path.read_bytes()).tobytes()


@pytest.mark.parametrize("kind", [kind for kind in variants.KINDS if kind != "offset"])
def test_opening_gives_exactly_what_simplify_draws(kind, tmp_path):
    layer = variants.make(HILLS, kind)
    opened = furlong.load(export(layer, tmp_path / "hügel 100%.dtocs", point_budget=300))
    assert stored(opened) == stored(furlong.call("simplify", layer, point_budget=300).layer)
    assert (furlong.precision_of(opened.get_image())[1] == "linear") == (" linear" in kind)


@pytest.mark.parametrize("precision, version", [("u8", 2), ("u16", 2), ("float", 1)])
def test_a_compact_file_follows_the_manual_and_opens_as_drawn(precision, version, tmp_path):
    samples = np.random.default_rng(2).integers(0, 4, (8, 9, 4)) / 3 * furlong.white(precision)
    layer = furlong.new_layer(samples[..., :3], precision, samples[..., 3])
    path = export(layer, tmp_path / "a.dtocs", point_budget=24, compact=True)
    drawn = furlong.call("simplify", layer, point_budget=24, compact=True).layer
    assert path.read_bytes()[9] == version
    assert stored(furlong.load(path)) == stored(drawn) == dtocs.read(path.read_bytes()).tobytes()


def test_a_compact_file_reaches_the_papers_ratio_with_hardly_more_error(tmp_path):
    layer = furlong.load(furlong.picture("camera"))
    plain, compact = (export(layer, tmp_path / f"{compact}.dtocs", point_budget=13459,
                             compact=compact) for compact in (False, True))
    errors = [np.mean((furlong.numbers(furlong.load(path)) - furlong.numbers(layer)) ** 2)
              for path in (plain, compact)]
    assert plain.read_bytes()[9] == 1
    assert 512 * 512 / compact.stat().st_size >= 17 and errors[1] < 1.03 * errors[0]


def test_export_takes_what_the_canvas_shows_and_leaves_the_image_alone(tmp_path):
    layer = furlong.new_layer(np.full((30, 40), 50))
    image = layer.get_image()
    furlong.add_layer(image, np.full((20, 50), 200), offsets=(10, -5))
    furlong.add_layer(image, np.full((30, 40), 0)).set_visible(False)
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 5, 5)
    before = furlong.state(image)
    path = export(layer, tmp_path / "a.dtocs", point_budget=1200)
    assert furlong.state(image) == before
    expected = np.full((30, 40), 50 / 255)
    expected[:15, 10:] = 200 / 255
    np.testing.assert_array_equal(furlong.numbers(furlong.load(path)), expected)


def test_a_lone_offset_layer_keeps_its_place_on_the_canvas(tmp_path):
    layer = furlong.add_layer(furlong.new_image(40, 30), np.full((10, 50), 200), offsets=(10, 5))
    expected = np.full((30, 40), np.nan)
    expected[5:15, 10:] = 200 / 255
    opened = furlong.load(export(layer, tmp_path / "a.dtocs", point_budget=1200))
    np.testing.assert_array_equal(furlong.numbers(opened), expected)


def test_gimp_knows_the_format_by_its_extension_and_its_magic_number(tmp_path):
    layer = furlong.new_layer(np.dstack([HILLS, 255 - HILLS, HILLS // 2]))
    profile = Gimp.ColorProfile.new_rgb_adobe()
    layer.get_image().set_color_profile(profile)
    assert Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, layer.get_image(),
                          Gio.File.new_for_path(str(tmp_path / "a.dtocs")), None)
    opened = furlong.load((tmp_path / "a.dtocs").rename(tmp_path / "nameless"))
    assert stored(opened) == stored(furlong.call("simplify", layer).layer)
    assert opened.get_image().get_color_profile().is_equal(profile)


def test_a_failed_export_leaves_the_old_file(tmp_path):
    layer = furlong.new_layer(HILLS)
    path = export(layer, tmp_path / "a.dtocs")
    old = path.read_bytes()
    with pytest.raises(furlong.Refused, match="at least 4"):
        export(layer, path, point_budget=2)
    with pytest.raises(furlong.Refused, match="missing.*No such file"):
        export(layer, tmp_path / "missing" / "a.dtocs")
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == old


@pytest.mark.parametrize("spoil, words", [
    (lambda data: b"", "not a .dtocs file"),
    (lambda data: data[:-20], "end of the file is missing"),
    (lambda data: data[:60] + bytes([data[60] ^ 1]) + data[61:], "damaged"),
    (lambda data: data[:16] + b"\x7f" + data[17:], "larger picture"),
    (lambda data: data[:9] + b"\3" + data[10:], "Update Furlong"),
], ids=["empty", "cut", "damaged", "oversized", "newer"])
def test_a_bad_file_is_refused_with_its_reason(spoil, words, tmp_path):
    path = tmp_path / "bad.dtocs"
    path.write_bytes(spoil((FIXTURES / "version-1-terrain.dtocs").read_bytes()))
    with pytest.raises(furlong.Refused, match=words):
        furlong.run("file-furlong-dtocs-load", run_mode=Gimp.RunMode.NONINTERACTIVE, file=path)
    assert not Gimp.get_images()
