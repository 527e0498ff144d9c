"""Outline, Bevel and Bleed in XCF files from Furlong 1.1, which store each choice as a number.

Never save these files again: they stand for those on users' disks. From the top down, each has a
layer with a filter for every row of settings below, and under it a picture of how 1.1 showed that.
"""
import pytest
from furlong import TOP, load, read
from gi.repository import Gegl
from numpy.testing import assert_allclose

import live

# Between them: every property and every choice.
SETTINGS = {
    "outline": [
        dict(width=5.5, position="center", color="#ff8000", softness=0.4, metric="euclidean"),
        dict(width=3, position="inside", metric="city-block", antialias=False),
        dict(width=6, position="outside", metric="chessboard", color="#0040ff80"),
        dict(width=7, position="center", metric="octagonal"),
        dict(width=9, metric="chamfer", softness=1),
        dict(width=4, position="inside", metric="neighborhood-sequence"),
        dict(width=10, metric="weight-sequence"),
    ],
    "bevel": [
        dict(width=5.5, depth=2, profile="chisel", draw="lit", azimuth=300, elevation=30),
        dict(width=7, profile="cove", draw="height"),
        dict(width=4, depth=0.5, profile="smooth", draw="normal-map", flip_green=True),
        dict(width=6, profile="round", draw="normal-map"),
    ],
    "bleed": [
        dict(threshold=0.6, distance=4.5, keep_alpha=False, wrap_x=True),
        dict(keep_alpha=False, wrap_y=True),
    ],
}


def comparable(value):
    return tuple(value.get_rgba()) if isinstance(value, Gegl.Color) else value


@pytest.mark.parametrize("name", SETTINGS)
def test_a_file_opens_with_its_settings_and_looks_as_it_did(name):
    image = load(TOP / "tests" / "files" / f"{name}-1.1.xcf").get_image()
    layers = image.get_layers()
    for settings, layer, picture in zip(SETTINGS[name], layers[::2], layers[1::2], strict=True):
        effect, = layer.get_filters()
        assert effect.get_operation_name() == f"furlong:{name}"
        for key, value in settings.items():
            expected = comparable(Gegl.Color.new(value) if key == "color" else value)
            assert comparable(effect.get_config().get_property(key)) == pytest.approx(expected)

        for each in layers:
            each.set_visible(each == layer)
        shown, (colors, alpha) = live.canvas(image), read(picture)
        assert_allclose(shown[..., 3], alpha, atol=1.01 / 255)
        assert_allclose(shown[alpha > 0, :3], colors[alpha > 0], atol=1.01 / 255)
