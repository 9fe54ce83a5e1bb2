"""Update the translation files from the source: `python installer/start.py dev installer.upkeep.translations`.

New texts are added untranslated, and those no longer used are dropped. The tests fail until every one is translated.
"""

import ast
from pathlib import Path

from babel.messages import Catalog, pofile

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "resources" / "translations"


def source_texts() -> list[str]:
    """Babel's own extractor misses calls inside f-strings."""
    return sorted(
        {
            node.args[0].value
            for file in (ROOT / "retrofit_gui").rglob("*.py")
            for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in ("_", "N_", "Msg")
            if node.args and isinstance(node.args[0], ast.Constant) and isinstance(node.args[0].value, str)
        }
    )


def translations(path: Path) -> dict[str, str]:
    with path.open("rb") as stream:
        return {str(message.id): str(message.string) for message in pofile.read_po(stream) if message.id}


def write(path: Path, known: dict[str, str]) -> None:
    catalogue = Catalog(path.stem)
    for text in source_texts():
        catalogue.add(text, known.get(text, "")).flags.clear()
    with path.open("wb") as stream:
        stream.write(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n')
        pofile.write_po(stream, catalogue, width=0, omit_header=True)


if __name__ == "__main__":
    for file in FOLDER.glob("*.po"):
        write(file, translations(file))
