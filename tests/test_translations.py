from string import Formatter

import pytest

from installer.upkeep.translations import FOLDER, source_texts, translations
from retrofit_gui.i18n import LANGUAGES


def fields(text):
    return {name for _text, name, _format, _conversion in Formatter().parse(text) if name}


@pytest.mark.parametrize("language", sorted(LANGUAGES.keys() - {"en"}))
def test_every_text_is_translated_with_its_own_fields(language):
    known, texts = translations(FOLDER / f"{language}.po"), source_texts()
    assert [text for text in texts if not known.get(text)] == []
    assert [text for text in texts if fields(known[text]) != fields(text)] == []
    assert known.keys() == set(texts)
