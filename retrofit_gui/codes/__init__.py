"""One module for each code: its factors, limits and clauses. A new code joins `_MAKERS`."""

from collections.abc import Callable
from functools import lru_cache

from retrofit_gui.codes.concrete.aci318 import Aci318
from retrofit_gui.codes.concrete.aci318_14 import Aci318Edition14
from retrofit_gui.codes.concrete.aci318_19 import Aci318Edition19
from retrofit_gui.codes.concrete.e060 import E060
from retrofit_gui.codes.concrete.en1992 import Eurocode
from retrofit_gui.codes.concrete.nsr10 import Nsr10
from retrofit_gui.codes.concrete.ntc import Ntc1993, Ntc2004, Ntc2017, Ntc2023
from retrofit_gui.model.national import Adopted, CodeId, CodeKey, National

Code = Aci318

_MAKERS: dict[CodeId, Callable[[Adopted], Code]] = {
    "aci318-19": lambda _chosen: Aci318Edition19(),
    "aci318-14": lambda _chosen: Aci318Edition14(),
    "ntc-1993": lambda chosen: Ntc1993(chosen.group),
    "ntc-2004": lambda chosen: Ntc2004(chosen.group),
    "ntc-2017": lambda chosen: Ntc2017(chosen.group),
    "ntc-2023": lambda chosen: Ntc2023(chosen.group),
    "e060": lambda _chosen: E060(),
    "nsr-10": lambda _chosen: Nsr10(),
    "en1992-2004": lambda chosen: Eurocode(chosen.national),
}
CODE_IDS = tuple(_MAKERS)


@lru_cache(maxsize=64)
def _made(key: CodeKey) -> Code:
    chosen = key if isinstance(key, Adopted) else Adopted(key, National(), "B")
    return _MAKERS[chosen.code](chosen)


class _Codes:
    """A bare id gives the code with its recommended values. For a project's own, use `project.adopted`."""

    def __getitem__(self, key: CodeKey) -> Code:
        return _made(key)


CODES = _Codes()
