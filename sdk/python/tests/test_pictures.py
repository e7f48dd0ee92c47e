import io
import os
import random
import shutil
import subprocess
from xml.etree import ElementTree

import cairosvg
import matplotlib.image
import networkx as nx
import pytest

import hamdec

pytestmark = pytest.mark.usefixtures("program")

X, Y = [1, 2, 3, 4, 5, 6], [1, 4, 6, 2, 3, 5]


def elements(svg, tag, kind=None):
    return [e for e in ElementTree.fromstring(svg).iterfind(f".//{{*}}{tag}") if kind in (None, e.get("class"))]


def texts(svg):
    return [e.text for e in elements(svg, "text")]


def test_draw_takes_a_result_or_an_instance(tmp_path):
    result = hamdec.solve(X, Y)
    assert hamdec.draw(result, tmp_path / "a.svg") is None
    assert hamdec.draw(X, Y) == hamdec.draw(result) == (tmp_path / "a.svg").read_text()
    assert "found" in texts(hamdec.draw(result)) and "found" not in texts(hamdec.draw(result, captions=False))
    assert "-1" in texts(hamdec.draw("abcd", "acbd", adjacent=True))
    hamdec.draw(nx.complete_graph(5), str(tmp_path / "k5.svg"))
    assert "the graph" in texts((tmp_path / "k5.svg").read_text())
    for wrong, cause in ({"path": tmp_path / "a.png"}, "end in .svg"), ({"coordinates": {1: (0, 0)}}, r"\[2\]"):
        with pytest.raises(ValueError, match=cause):
            hamdec.draw(result, **wrong)


def adjacent_tours_on_a_map(n):
    """y is x with a few pieces of it reversed, which overlap in a chain."""
    rng = random.Random(1)
    places = {v: (rng.random(), rng.random()) for v in range(n)}
    x = [0]
    while len(x) < n:
        last = complex(*places[x[-1]])
        x.append(min(places.keys() - set(x), key=lambda v: abs(complex(*places[v]) - last)))
    while True:
        y = x.copy()
        for _ in range(6):
            start = rng.randrange(n // 4)
            y[start : start + 12] = y[start : start + 12][::-1]
        if (result := hamdec.adjacent(x, y)) and len(result.costs) > 6:
            return hamdec.draw(result, coordinates=places)


def test_costs_cover_no_vertex():
    svg = adjacent_tours_on_a_map(100)
    vertices = {(float(e.get("cx")), float(e.get("cy"))) for e in elements(svg, "circle")}
    assert len(elements(svg, "text", "cost")) > 12
    for cost in elements(svg, "text", "cost"):
        left, base, size = (float(cost.get(name)) for name in ("x", "y", "font-size"))
        assert not any(abs(x - left) < 0.32 * size * len(cost.text) and 0 < base - y < 0.7 * size for x, y in vertices)


def by_librsvg(svg):
    if not shutil.which("rsvg-convert") and not os.environ.get("HAMDEC_FULL"):
        pytest.skip("needs rsvg-convert")
    return subprocess.run(["rsvg-convert"], input=svg, capture_output=True, check=True).stdout


@pytest.mark.parametrize("render", [cairosvg.svg2png, by_librsvg])
def test_text_over_lines_is_painted(render):
    """The letters are turned green, which nothing else in a pair's picture is."""
    svg = hamdec.draw("abcd", "acbd", adjacent=True).replace('class="cost"', 'fill="#0f0"')
    pixels = matplotlib.image.imread(io.BytesIO(render(svg.encode())))
    assert ((pixels[..., 1] > 0.9) & (pixels[..., 0] < 0.3) & (pixels[..., 2] < 0.3)).sum() > 60
