"""Helpers for tests that run inside GIMP: arrays in, a call, arrays out."""
import importlib.util
import os
import pathlib
import types

import numpy as np
import pytest
from gi.repository import Gegl, Gimp, Gio, GObject
from PIL import Image

TOP = pathlib.Path(os.environ["FURLONG_TOP"])
DATA = os.environ.get("FURLONG_TEST_DATA")
TYPES = {"u8": "u1", "u16": "u2", "u32": "u4", "half": "f2", "float": "f4", "double": "f8"}
CURVES = {"linear": "", "non-linear": "'", "perceptual": "~"}


class Refused(Exception):
    def __init__(self, status, message):
        super().__init__(message)
        self.is_calling_error = status == Gimp.PDBStatusType.CALLING_ERROR


def data(name):
    """One of the optional public files, for a test that is marked `public_data`."""
    if not DATA:
        raise FileNotFoundError(f"Set FURLONG_TEST_DATA to the folder that holds {name}.")
    return pathlib.Path(DATA, name).resolve(strict=True)


def picture(name):
    """A file that scikit-image installs: brick, camera, grass, gravel or horse."""
    return pathlib.Path(importlib.util.find_spec("skimage").origin).parent / "data" / f"{name}.png"


def precision_of(image):
    return tuple(image.get_precision().value_nick.split("-", 1))


def white(precision):
    dtype = np.dtype(TYPES[precision])
    return np.iinfo(dtype).max if dtype.kind == "u" else 1


def _encoding(drawable):
    precision, curve = precision_of(drawable.get_image())
    if not drawable.is_layer():  # a channel has a tone curve only in an ordinary 8-bit image
        is_curved = (precision, curve) == ("u8", "non-linear") and not drawable.is_layer_mask()
        return "Y' u8" if is_curved else f"Y {precision}"
    model = "".join(letter + CURVES[curve] for letter in ("RGB" if drawable.is_rgb() else "Y"))
    return f"{model}{'A' if drawable.has_alpha() else ''} {precision}"


def write(drawable, stored):
    """Replaces a drawable's samples, with no conversion."""
    height, width = stored.shape[:2]
    precision = precision_of(drawable.get_image())[0]
    buffer = drawable.get_buffer()
    buffer.set(Gegl.Rectangle.new(0, 0, width, height), _encoding(drawable),
               np.ascontiguousarray(stored, TYPES[precision]).tobytes())
    buffer.flush()
    drawable.update(0, 0, width, height)


def add_layer(image, stored, alpha=None, offsets=(0, 0), parent=None):
    """`stored` holds levels, as height × width or height × width × 3; so does `alpha`."""
    stored = np.atleast_3d(np.array(stored, float))
    is_rgb = image.get_base_type() == Gimp.ImageBaseType.RGB
    planes = [np.broadcast_to(stored, stored.shape[:2] + (3 if is_rgb else 1,))]
    planes += [] if alpha is None else [np.atleast_3d(alpha)]
    kind = ("RGB" if is_rgb else "GRAY") + ("" if alpha is None else "A") + "_IMAGE"
    layer = Gimp.Layer.new(image, "Input", stored.shape[1], stored.shape[0],
                           getattr(Gimp.ImageType, kind), 100, Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, parent, 0)
    layer.set_offsets(*offsets)
    write(layer, np.concatenate(planes, axis=2))
    return layer


def new_image(width, height, precision="u8", curve="non-linear", rgb=False):
    return Gimp.Image.new_with_precision(
        width, height, Gimp.ImageBaseType.RGB if rgb else Gimp.ImageBaseType.GRAY,
        getattr(Gimp.Precision, f"{precision}_{curve}".upper().replace("-", "_")))


def new_layer(stored, precision="u8", alpha=None, curve="non-linear", rgb=False):
    """The only layer of a new image."""
    shape = np.shape(stored)
    image = new_image(shape[1], shape[0], precision, curve, rgb or len(shape) == 3)
    return add_layer(image, stored, alpha)


def load(path):
    """The first layer of a file as GIMP opens it."""
    file = Gio.File.new_for_path(str(path))
    if str(path).endswith(".hgt"):  # GIMP 3.0.4 opens these only through their own procedure
        spacing = "srtm-3" if os.path.getsize(path) < 3e6 else "srtm-1"
        return run("file-hgt-load", file=file, sample_spacing=spacing).image.get_layers()[0]
    return Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file).get_layers()[0]


def read(layer):
    """A layer's stored values from 0 to 1 (height × width, × 3 in colour), and its alpha."""
    width, height = layer.get_width(), layer.get_height()
    precision = precision_of(layer.get_image())[0]
    raw = layer.get_buffer().get(Gegl.Rectangle.new(0, 0, width, height), 1, None,
                                 Gegl.AbyssPolicy.NONE)
    samples = np.frombuffer(raw, TYPES[precision]).reshape(height, width, -1).astype(float)
    samples /= white(precision)
    alpha = samples[..., -1] if layer.has_alpha() else np.ones((height, width))
    return samples[..., :3] if layer.is_rgb() else samples[..., 0], alpha


def canvas(image):
    """What GIMP shows of an image, as a picture for PIL."""
    copy = image.duplicate()
    size = copy.get_width(), copy.get_height()
    pixels = copy.flatten().get_buffer().get(Gegl.Rectangle.new(0, 0, *size), 1, "R'G'B' u8",
                                             Gegl.AbyssPolicy.NONE)
    copy.delete()
    return Image.frombytes("RGB", size, pixels)


def numbers(layer):
    """A gray result, with NaN where it is transparent."""
    values, alpha = read(layer)
    return np.where(alpha > 0, values[..., 0] if values.ndim == 3 else values, np.nan)


def _converted(value, type_name):
    if type_name == "GeglColor" and isinstance(value, str):
        return Gegl.Color.new(value)
    if type_name == "GFile" and isinstance(value, (str, os.PathLike)):
        return Gio.File.new_for_path(os.fspath(value))
    if type_name == "GimpDoubleArray":
        holder = GObject.Value(Gimp.DoubleArray)
        Gimp.value_set_double_array(holder, np.ravel(value).astype(float).tolist())
        return holder.get_boxed()
    return value


def run(name, **arguments):
    """Calls any procedure by keyword. Returns its values by name, or raises Refused.

    A color may be a string, a file may be a path, and numbers may come in any nested list.
    """
    procedure = Gimp.get_pdb().lookup_procedure(name)
    config = procedure.create_config()
    type_names = {spec.name: spec.value_type.name for spec in procedure.get_arguments()}
    for key, value in arguments.items():
        key = key.replace("_", "-")
        if type_names[key] == "GimpCoreObjectArray":
            config.set_core_object_array(key, value)
        else:
            config.set_property(key, _converted(value, type_names[key]))
    values = procedure.run(config)
    if values.index(0) != Gimp.PDBStatusType.SUCCESS:
        raise Refused(values.index(0), Gimp.get_pdb().get_last_error())
    results = {}
    for index, spec in enumerate(procedure.get_return_values(), 1):
        is_array = spec.value_type.name == "GimpDoubleArray"
        results[spec.name.replace("-", "_")] = (
            _double_array(values.index(index)) if is_array else values.index(index))
    return types.SimpleNamespace(**results)


def _double_array(boxed):
    return np.array(Gimp.value_get_double_array(GObject.Value(Gimp.DoubleArray, boxed)))


def call(procedure, drawable, **arguments):
    """Calls plug-in-furlong-PROCEDURE on a drawable."""
    arguments.setdefault("run_mode", Gimp.RunMode.NONINTERACTIVE)
    return run("plug-in-furlong-" + procedure, image=drawable.get_image(), drawables=[drawable],
               **arguments)


def procedures():
    """What follows plug-in-furlong- in the name of each procedure that makes a new layer."""
    names = Gimp.get_pdb().query_procedures("^plug-in-furlong-", *[""] * 7)
    return sorted(name.removeprefix("plug-in-furlong-") for name in names
                  if Gimp.get_pdb().lookup_procedure(name).find_argument("render"))


def add_path(image, *strokes, closed=False):
    """A path of straight lines; each stroke is a list of (x, y)."""
    path = Gimp.Path.new(image, "Path")
    for anchors in strokes:
        controls = np.repeat(np.array(anchors, float), 3, axis=0).ravel().tolist()
        path.stroke_new_from_points(Gimp.PathStrokeType.BEZIER, controls, closed)
    image.insert_path(path, None, 0)
    return path


def select(image, x, y, width, height):
    image.select_rectangle(Gimp.ChannelOps.REPLACE, x, y, width, height)


def script_fu(source, layer=None):
    """Given a layer, the script knows it as `layer`, and its image as `image`."""
    if layer:
        ids = layer.get_image().get_id(), layer.get_id()
        source = f"(define image {ids[0]}) (define layer {ids[1]})\n{source}"
    run("plug-in-script-fu-eval", run_mode=Gimp.RunMode.NONINTERACTIVE, script=source)


def state(image):
    """What a failed or cancelled call must leave as it was."""
    return (image.get_base_type(), image.is_dirty(), [path.get_id() for path in image.get_paths()],
            [layer.get_id() for layer in image.get_layers()], len(Gimp.get_images()))


def refusal(procedure, drawable, **arguments):
    """The error of a call that must fail without touching the image."""
    image = drawable.get_image()
    image.clean_all()
    before = state(image)
    with pytest.raises(Refused) as caught:
        call(procedure, drawable, **arguments)
    assert state(image) == before
    return caught.value
