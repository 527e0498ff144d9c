"""The distance map's `algorithm` argument."""
import numpy as np
import pytest
from gi.repository import Gimp

from furlong import call, new_layer, numbers, refusal

SEQUENCE = ["wavefront", "wavefront-table", "three-scans", "three-scans-table",
            "large-mask-wavefront", "large-mask-scans"]
SURFACE = ["sequential", "ordered", "priority-queue", "recursive", "parallel"]


def picture():
    values = np.random.default_rng(1).uniform(0.5, 1, (23, 31))
    values[3:6, 4:9] = values[17, 25] = 0
    return new_layer(values, "float")


@pytest.mark.parametrize("algorithms, arguments", [
    (SEQUENCE, dict(metric="neighborhood-sequence", signed=True, border_is_seed=True)),
    (["two-scans", "scans-until-stable"], dict(metric="chamfer", max_distance=9)),
    (["scans-until-stable"], dict(metric="chamfer", mask="c1", wrap_x=True)),
    (["step-sets"], dict(metric="weight-sequence", seeds="points", points=[1, 4],
                         obstacles="dark")),
    (SURFACE, dict(metric="color-dtocs", height_range=20)),
    (SURFACE, dict(metric="wdtocs", height_range=20, max_height=19, uphill_weight=2)),
])
def test_each_algorithm_draws_the_same_map_as_auto(algorithms, arguments):
    layer = picture()
    expected = numbers(call("distance-map", layer, render="values", **arguments).layer)
    assert np.nanmax(expected) > 5  # two empty maps would be equal too
    for algorithm in algorithms:
        result = call("distance-map", layer, render="values", algorithm=algorithm, **arguments)
        np.testing.assert_allclose(numbers(result.layer), expected, atol=1e-5, err_msg=algorithm)


@pytest.mark.parametrize("algorithm, arguments, reason", [
    ("wavefront", dict(), "for neighborhood sequences only"),
    ("wavefront", dict(metric="weight-sequence"), "one path for each pixel"),
    ("wavefront", dict(metric="neighborhood-sequence", seeds="grid", obstacles="dark"),
     "obstacles"),
    ("three-scans", dict(metric="neighborhood-sequence", wrap_y=True), "cannot tile"),
    ("wavefront-table", dict(metric="neighborhood-sequence", diagonal_weight=5.5), "whole weights"),
    ("large-mask-scans", dict(metric="neighborhood-sequence", sequence="2,1"), "triangle"),
    ("large-mask-wavefront", dict(metric="neighborhood-sequence", repeat=False), "must repeat"),
    ("two-scans", dict(metric="chamfer", mask="c1"), "not a norm"),
    ("scans-until-stable", dict(metric="dtocs"), "for chamfer masks"),
    ("priority-queue", dict(), "a straight line has none"),
    ("ordered", dict(metric="weight-sequence"), "cannot follow a sequence"),
    ("sequential", dict(metric="dtocs", render="steps"), "not step counts"),
    ("step-sets", dict(metric="chamfer"), "for weight sequences"),
    ("recursive", dict(metric="weight-sequence"), "cannot follow a sequence"),
    ("parallel", dict(metric="hiking", any_angle=True), "go in steps"),
    ("parallel", dict(metric="minkowski"), "a straight line has none"),
    ("recursive", dict(metric="connection-cost"), "is no sum"),
    ("auto", dict(metric="chamfer", render="updates"), "count their updates"),
    ("auto", dict(metric="chamfer", frames=5), "can be animated"),
])
def test_an_algorithm_that_would_be_wrong_is_refused_with_the_reason(algorithm, arguments, reason):
    error = refusal("distance-map", picture(), algorithm=algorithm, **arguments)
    assert error.is_calling_error and reason in str(error)


def test_auto_counts_nothing():
    result = call("distance-map", picture(), metric="chamfer")
    assert (result.passes, result.updates) == (0, 0)


@pytest.mark.parametrize("algorithm, passes", [
    ("two-scans", 2), ("scans-until-stable", 3), ("parallel", 18), ("priority-queue", 0)])
def test_the_updates_are_the_sum_of_their_rendering(algorithm, passes):
    result = call("distance-map", new_layer(np.full((9, 20), 255)), seeds="points", points=[2, 4],
                  metric="chessboard", algorithm=algorithm, render="updates")
    counts = numbers(result.layer)
    assert result.passes == passes and result.updates == counts.sum()
    assert counts[4, 2] == 0 and np.count_nonzero(counts) == counts.size - 1


def test_a_job_of_hours_is_refused():
    error = refusal("distance-map", new_layer(np.full((600, 600), 255)), seeds="grid",
                    metric="wdtocs", algorithm="recursive")
    assert "hours" in str(error) and "Crop" in str(error)


def animate(layer, **arguments):
    """The result, and the layers of the animation from the first to the last."""
    before = set(Gimp.get_images())
    result = call("distance-map", layer, **arguments)
    image, = set(Gimp.get_images()) - before
    return result, image.get_layers()[::-1]


@pytest.mark.parametrize("algorithm, order", [
    ("parallel", [[1, 2, 3, 4], [4, 5, 0, 3], [1, 2, 3, 4]]),
    ("scans-until-stable", [[2, 2, 4, 4], [4, 5, 0, 3], [1, 3, 3, 5]])])
def test_the_knight_takes_the_six_passes_of_thiels_paper(algorithm, order):
    """`order` is the pass that reaches each pixel in the paper's figures."""
    result, frames = animate(new_layer(np.ones((3, 4)), "float"), seeds="points", points=[2, 1],
                             metric="chamfer", mask="c1", raw_weights=True, render="values",
                             algorithm=algorithm, frames=200)
    distances = np.array([[1, 2, 3, 4], [4, 5, 0, 3], [1, 2, 3, 4]])
    assert result.passes == 6
    for number, name in [(0, "Start"), *((n, f"Pass {n},") for n in range(1, 5)), (6, "Pass 6,")]:
        *_, last = (frame for frame in frames if frame.get_name().startswith(name))
        np.testing.assert_array_equal(numbers(last),
                                      np.where(np.array(order) <= number, distances, np.nan))


def test_the_animation_ends_in_the_result_and_an_update_makes_no_other():
    layer = picture()
    layer.set_offsets(5, -3)
    result, frames = animate(layer, metric="wdtocs", algorithm="ordered", frames=7)
    reached = [np.isfinite(numbers(frame)).sum() for frame in frames]
    assert len(frames) == 7 and reached == sorted(reached) and reached[0] == 16
    assert all(frame.get_offsets()[1:] == (0, 0) for frame in frames)
    np.testing.assert_array_equal(numbers(frames[-1]), numbers(result.layer))
    images = len(Gimp.get_images())
    assert call("update", result.layer).layer == result.layer and len(Gimp.get_images()) == images
