"""Helpers for the live filters. Unless another is named, that is furlong:distance-field."""
import numpy as np
from gi.repository import Gegl, Gimp

import furlong

OPERATION = "furlong:distance-field"


def new_filter(drawable, operation=OPERATION, **settings):
    effect = Gimp.DrawableFilter.new(drawable, operation, "")
    for name, value in settings.items():
        effect.get_config().set_property(name, value)
    effect.update()
    return effect


def append(drawable, operation=OPERATION, **settings):
    effect = new_filter(drawable, operation, **settings)
    drawable.append_filter(effect)
    return effect


def merge(drawable, operation=OPERATION, **settings):
    drawable.merge_filter(new_filter(drawable, operation, **settings))
    return drawable


def canvas(image):
    """What the image shows, as sRGB with alpha."""
    visible = Gimp.Layer.new_from_visible(image, image, "Canvas")
    whole = Gegl.Rectangle.new(0, 0, image.get_width(), image.get_height())
    raw = visible.get_buffer().get(whole, 1, "R'G'B'A float", Gegl.AbyssPolicy.NONE)
    visible.delete()
    return np.frombuffer(raw, "f4").reshape(whole.height, whole.width, 4)


def on_canvas(layer):
    """The canvas's grays in the layer's rectangle, with NaN where it is transparent."""
    image = layer.get_image()
    _, x, y = layer.get_offsets()
    visible = Gimp.Layer.new_from_visible(image, image, "Canvas")
    grays = furlong.numbers(visible)
    visible.delete()
    return grays[y:y + layer.get_height(), x:x + layer.get_width()]


def from_plug_in(drawable, spread=0, **settings):
    """What the plug-in draws with the filter's settings. The image is left as it was."""
    result = furlong.call("distance-map", drawable, max_distance=spread, **settings).layer
    grays = furlong.numbers(result)
    result.get_image().remove_layer(result)
    return grays


def text_layer(image, text, size=40):
    layer = Gimp.TextLayer.new(image, text, Gimp.context_get_font(), size, Gimp.Unit.pixel())
    image.insert_layer(layer, None, 0)
    return layer
