"""The distance map's `slice-spacing`: a group of layers as a volume."""
import numpy as np
import pytest
from gi.repository import Gimp
from scipy import ndimage

from furlong import add_layer, call, new_image, new_layer, numbers, read, refusal, select, write


def blobs(shape=(7, 30, 41)):
    noise = ndimage.gaussian_filter(np.random.default_rng(1).standard_normal(shape), 2)
    return noise > np.quantile(noise, 0.85)


def new_group(seeds, precision="float"):
    """Its first slice is the top layer."""
    image = new_image(seeds.shape[2], seeds.shape[1], precision)
    group = Gimp.GroupLayer.new(image, "Stack")
    image.insert_layer(group, None, 0)
    for each in seeds[::-1]:
        add_layer(image, ~each * (255 if precision == "u8" else 1), parent=group)
    return group


def voxels(group):
    return np.array([numbers(layer) for layer in group.get_children()])


@pytest.mark.parametrize("precision", ["float", "u8"])
@pytest.mark.parametrize("sampling", [(1, 1, 1), (2.5, 1, 1), (0.4, 0.7, 1.3), (1e-300, 1, 1)])
def test_the_distances_are_scipys(sampling, precision):
    result = call("distance-map", new_group(blobs(), precision), render="values",
                  slice_spacing=sampling[0], pixel_height=sampling[1], pixel_width=sampling[2])
    expected = ndimage.distance_transform_edt(~blobs(), sampling)
    np.testing.assert_allclose(voxels(result.layer), expected, rtol=3e-7, atol=1e-30)
    assert result.largest_distance == pytest.approx(expected.max())


def test_a_signed_volume_is_scipys_from_both_sides():
    seeds = blobs()
    result = call("distance-map", new_group(seeds), render="values", slice_spacing=1, signed=True)
    expected = np.where(seeds, 0.5 - ndimage.distance_transform_edt(seeds),
                        ndimage.distance_transform_edt(~seeds) - 0.5)
    np.testing.assert_allclose(voxels(result.layer), expected, rtol=5e-7)


def test_all_slices_share_one_scale_of_grays():
    result = call("distance-map", new_group(blobs(), "u8"), slice_spacing=2)
    expected = ndimage.distance_transform_edt(~blobs(), (2, 1, 1))
    np.testing.assert_allclose(voxels(result.layer), expected / expected.max(), atol=0.51 / 255)


def test_slices_are_aligned_in_the_image_and_hidden_ones_count():
    group = new_group(np.zeros((1, 10, 12), bool))
    image = group.get_image()
    add_layer(image, [[0, 1]], offsets=(14, -2), parent=group).set_visible(False)
    add_layer(image, [[1], [0]], offsets=(3, 4), parent=group)
    seeds = np.zeros((3, 12, 16), bool)
    seeds[1, 0, 14] = seeds[0, 7, 3] = True
    result = call("distance-map", group, render="values", slice_spacing=3).layer
    assert all(layer.get_offsets()[1:] == (0, -2) for layer in result.get_children())
    np.testing.assert_allclose(voxels(result), ndimage.distance_transform_edt(~seeds, (3, 1, 1)),
                               rtol=3e-7)


def test_an_update_follows_paint_and_a_new_slice():
    seeds = blobs()
    group = new_group(seeds)
    result = call("distance-map", group, render="values", slice_spacing=1.5).layer
    seeds[3] = False
    write(group.get_children()[3], np.ones(seeds.shape[1:]))
    add_layer(group.get_image(), ~seeds[6], parent=group)
    assert call("update", result).layer == result
    expected = ndimage.distance_transform_edt(~np.concatenate([seeds[6:], seeds]), (1.5, 1, 1))
    np.testing.assert_allclose(voxels(result), expected, rtol=3e-7)


def test_contours_are_drawn_in_every_slice():
    seeds = np.zeros((3, 21, 21), bool)
    seeds[0, 10, 10] = True
    result = call("distance-map", new_group(seeds), render="contours", interval=5, slice_spacing=2,
                  line_width=1).layer
    top, _, bottom = [read(layer)[1] for layer in result.get_children()]
    assert top[10, 15] > 0.9 > top[10, 13] and bottom[10, 13] > 0.9 > bottom[10, 15]


def test_bands_have_one_legend_and_the_selection_masks_every_slice():
    group = new_group(blobs(), "u8")
    image = group.get_image()
    select(image, 0, 0, 20, 30)
    result = call("distance-map", group, render="bands", slice_spacing=2, add_legend=True,
                  convert_to_rgb=True).layer
    assert [layer.get_name()[:5] for layer in image.get_layers()] == ["Legen", "Bands", "Stack"]
    opacities = np.array([read(layer)[1] for layer in result.get_children()])
    assert len(opacities) == 7 and opacities[..., :20].all() and not opacities[..., 20:].any()


@pytest.mark.parametrize("arguments, reason", [
    (dict(metric="chamfer"), "Euclidean"),
    (dict(algorithm="parallel"), "automatic algorithm"),
    (dict(seeds="grid"), "its own slices"),
    (dict(obstacles="light"), "obstacles"),
    (dict(downscale=2), "scaled down"),
    (dict(render="steps"), "no steps"),
    (dict(seeds="transparent"), "no seeds in any slice"),
    (dict(seeds="opaque", signed=True), "no edge"),
])
def test_what_a_volume_cannot_do_is_refused_with_the_reason(arguments, reason):
    assert reason in str(refusal("distance-map", new_group(blobs()), slice_spacing=1, **arguments))


def test_a_plain_layer_and_an_empty_group_are_no_volumes():
    for drawable in new_layer(np.zeros((3, 3))), new_group(np.zeros((0, 3, 3), bool)):
        error = refusal("distance-map", drawable, slice_spacing=1)
        assert error.is_calling_error and "layer group" in str(error)
