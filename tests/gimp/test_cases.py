"""Small inputs with the right answers, from the papers and from the faults of other tools.

A case that expects an `error` gives words that the message must hold.
"""
import json

import numpy as np
import pytest

import furlong

CASES = json.loads((furlong.TOP / "tests" / "cases.json").read_text(encoding="utf-8"))


def check_layer(layer, rows, tolerance):
    actual = furlong.numbers(layer)
    assert actual.shape == (len(rows), len(rows[0]))
    for (y, x), value in np.ndenumerate(actual):
        choices = rows[y][x] if isinstance(rows[y][x], list) else [rows[y][x]]
        matches = (np.isnan(value) if choice is None
                   else value == pytest.approx(choice, **tolerance) for choice in choices)
        assert any(matches), f"{value} at ({x}, {y}), not {choices}"


def make_layer(picture):
    return furlong.new_layer(picture["rows"], picture["precision"], picture.get("alpha"))


def make_argument(value, image):
    """An object is another layer. An image has one precision, so another needs its own image."""
    if not isinstance(value, dict):
        return value
    if value["precision"] != furlong.precision_of(image)[0]:
        return make_layer(value)
    return furlong.add_layer(image, value["rows"], value.get("alpha"))


def test_a_layer_argument_has_its_own_precision_and_alpha():
    image = furlong.new_image(2, 1)
    for precision, white in ("u8", 255), ("u16", 65535), ("float", 1):
        layer = make_argument({"rows": [[white / 5, 0]], "alpha": [[white, 0]],
                               "precision": precision}, image)
        np.testing.assert_allclose(furlong.numbers(layer), [[0.2, np.nan]])


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['topic']}: {case['why']}")
def test_case(case):
    picture, expect = case["image"], case["expect"]
    checks = set(expect) - {"within"}
    assert checks == {"error"} or (checks and checks <= {"length", "layer", "painted"})
    layer = make_layer(picture)
    arguments = {name: make_argument(value, layer.get_image())
                 for name, value in case["arguments"].items()}
    if "error" in expect:
        assert expect["error"] and isinstance(expect["error"], str), "Say which error."
        message = str(furlong.refusal(case["procedure"], layer, **arguments))
        assert expect["error"] in message and message.endswith((".", "…"))
        return

    result = furlong.call(case["procedure"], layer, **arguments)
    tolerance = {"abs": expect["within"]} if "within" in expect else {"rel": 1e-5}
    if arguments.get("render") == "normalized":
        tolerance = {"abs": 1 / furlong.white(picture["precision"])}
    if "length" in expect:
        assert result.length == pytest.approx(expect["length"], **tolerance)
    if "layer" in expect:
        check_layer(result.layer, expect["layer"], tolerance)
    if "painted" in expect:
        assert furlong.read(result.layer)[1].tolist() == expect["painted"]
