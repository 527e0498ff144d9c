"""The distance map's `algorithm` argument."""
import numpy as np
import pytest
from furlong import call, new_layer, numbers, refusal

SEQUENCE = ["wavefront", "wavefront-table", "three-scans", "three-scans-table",
            "large-mask-wavefront", "large-mask-scans"]
SURFACE = ["sequential", "ordered", "priority-queue"]


def picture():
    values = np.random.default_rng(1).uniform(0.5, 1, (23, 31))
    values[3:6, 4:9] = values[17, 25] = 0
    return new_layer(values, "float")


@pytest.mark.parametrize("algorithms, arguments", [
    (SEQUENCE, dict(metric="neighborhood-sequence", signed=True, border_is_seed=True)),
    (["two-scans", "scans-until-stable"], dict(metric="chamfer", max_distance=9)),
    (["scans-until-stable"], dict(metric="chamfer", mask="c1", wrap_x=True)),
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
])
def test_an_algorithm_that_would_be_wrong_is_refused_with_the_reason(algorithm, arguments, reason):
    error = refusal("distance-map", picture(), algorithm=algorithm, **arguments)
    assert error.is_calling_error and reason in str(error)
