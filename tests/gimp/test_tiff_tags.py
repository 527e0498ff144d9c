"""A TIFF file's tags reach Furlong whole, through the XML in which GIMP keeps them."""
import pytest

import furlong
import geofiles


@pytest.mark.parametrize("encoding", ["utf-8", "latin-1"])
def test_the_scale_and_the_voids_are_read_beside_any_text(tmp_path, encoding):
    path = geofiles.write(tmp_path, stored=geofiles.hillside() * 10, dtype="u2", scale=0.1,
                          no_data=1, void=1, unit="m <Höhe> & 'more'")
    # GDAL itself writes only UTF-8. The length stays, so that no offset in the file changes.
    path.write_bytes(path.read_bytes().replace("Hö".encode(), "Hö".encode(encoding).rjust(3)))
    layer = furlong.load(path)
    is_base64 = '0xa480" encoding="base64"' in layer.get_image().get_metadata().serialize()
    assert is_base64 == (encoding != "utf-8")
    arguments = dict(metric="wdtocs", use_georeference=True)
    assert furlong.call("route", layer, points=geofiles.EAST, **arguments).ascent \
        == pytest.approx(6 * 43, abs=0.01)
    furlong.refusal("route", layer, points=[(2, 20), (25, 10)], **arguments)
