"""Where a rule comes from, and how far it can be trusted."""

from dataclasses import dataclass
from enum import StrEnum

from retrofit_gui.i18n import N_, _


class Standing(StrEnum):
    CODE = "code"
    UNVERIFIED = "unverified"
    BORROWED = "borrowed"
    RESEARCH = "research"
    UNVERIFIED_RESEARCH = "unverified_research"
    ASSUMPTION = "assumption"

    @property
    def label(self) -> str:
        """Its name, in the current language.

        Source: Retrofit's own. Units: none.
        """
        return _(_STANDINGS[self][0])

    @property
    def meaning(self) -> str:
        """What it says of a rule, in the current language.

        Source: Retrofit's own. Units: none.
        """
        return _(_STANDINGS[self][1])


_STANDINGS = {
    Standing.CODE: (
        N_("code clause"),
        N_("Agrees with published secondary sources. The code's own text was not consulted."),
    ),
    Standing.UNVERIFIED: (
        N_("not verified"),
        N_("A clause not verified against the code's text or a secondary source. Check it before you sign."),
    ),
    Standing.BORROWED: (
        N_("borrowed"),
        N_("The chosen code's own rule could not be sourced, so ACI's stands in. Check it before you sign."),
    ),
    Standing.RESEARCH: (N_("research model"), N_("From a thesis or paper. No code covers it.")),
    Standing.UNVERIFIED_RESEARCH: (
        N_("research model, not verified"),
        N_("From a paper whose own text was not consulted. No code covers it."),
    ),
    Standing.ASSUMPTION: (N_("assumption"), N_("The program's own choice, where the codes are silent.")),
}


@dataclass(frozen=True)
class Rule:
    clause: str
    standing: Standing = Standing.CODE

    def text(self) -> str:
        """The clause with its standing.

        Source: Retrofit's own. Units: none.
        """
        return f"{self.clause} ({self.standing.label})"


OWN = Rule("Retrofit", Standing.ASSUMPTION)
