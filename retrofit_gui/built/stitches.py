"""Single strips and drilled bars. A bar can be drilled into a column, but a strip stops at its face."""

from collections.abc import Iterator

from retrofit_gui.built.concrete import ConcreteBody
from retrofit_gui.built.intervals import common, outside
from retrofit_gui.built.supports import Omission
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.parts.stitches import GluedStitch, Stitch


def _cut_at_supports(ref: Ref, strip: GluedStitch, body: ConcreteBody) -> Iterator[Stitch | Omission]:
    """A strip that is cut has lost the end that held an anchor, so it counts by bond alone."""
    first, last = strip.ends(body.length)
    along = (first.real, last.real)
    met = [solid for solid in body.in_the_way("sides") if solid.along[0] < along[1] and along[0] < solid.along[1]]
    if not met:
        yield strip
        return
    yield from (Omission(ref, solid, common(solid.along, along)) for solid in met)
    for start, end in outside(along, [solid.along for solid in met]):
        depths = [(first + (last - first) * (x - along[0]) / (along[1] - along[0])).imag for x in (start, end)]
        sizes = {"start": start, "end": end, "start_depth": depths[0], "end_depth": depths[1]}
        yield strip.model_copy(update=sizes | {"anchor_force": None})


def stitches(
    body: ConcreteBody, drawn: tuple[tuple[Ref, Stitch], ...]
) -> tuple[tuple[tuple[Ref, Stitch], ...], tuple[Omission, ...]]:
    """What is built, and what is not."""
    built, omitted = [], []
    for ref, part in drawn:
        for item in _cut_at_supports(ref, part, body) if isinstance(part, GluedStitch) else [part]:
            if isinstance(item, Omission):
                omitted.append(item)
            else:
                built.append((ref, item))
    return tuple(built), tuple(omitted)
