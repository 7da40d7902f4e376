#!/usr/bin/env python3
"""Rebuilds the bundled fonts.

Needs fonttools, brotli, and Debian's fonts-lmodern and fonts-inter.
"""

import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fontTools import subset
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

ROOT = Path(__file__).resolve().parent.parent
LATIN_MODERN = Path("/usr/share/texmf/fonts/opentype/public")
INTER = Path("/usr/share/fonts/opentype/inter")
SIGNS = "→←↦⊢□⊔∅∪×¬∧∨∈⇒·∗∩∉⊆≠≤≥≡−•√"
ACCENTED = "àáâäçèéêëíîïñóôöúûüßÄÖÜÉ"
Transform = tuple[float, float, float, float, float, float]
AS_IS: Transform = (1, 0, 0, 1, 0, 0)
SUBSCRIPT: Transform = (0.7, 0, 0, 0.7, 0, -200)
SUPERSCRIPT: Transform = (0.7, 0, 0, 0.7, 0, 360)


def math_glyphs() -> Iterator[tuple[str, TTFont, str, Transform]]:
    """Yields each character with its source. As in mathematics, only letters are italic."""
    italic = TTFont(LATIN_MODERN / "lm/lmroman9-italic.otf")
    upright = TTFont(LATIN_MODERN / "lm/lmroman9-regular.otf")
    math = TTFont(LATIN_MODERN / "lm-math/latinmodern-math.otf")
    for character in [*map(chr, range(0x20, 0x7F)), *ACCENTED, *"–…‘’␣"]:
        yield character, italic if character.isalpha() else upright, character, AS_IS
    for offset in range(25):
        yield chr(ord("α") + offset), math, chr(0x1D6FC + offset), AS_IS
    yield "ϵ", math, chr(0x1D716), AS_IS
    for character in "ΓΔΘΛΠΣΦΨΩ" + SIGNS:
        yield character, math, character, AS_IS
    for digit in range(10):
        yield chr(ord("₀") + digit), upright, str(digit), SUBSCRIPT
    for character, source in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺ⁿⁱʲᵐᵖᴿᵏ", "0123456789+nijmpRk", strict=True):
        yield character, italic if source.isalpha() else upright, source, SUPERSCRIPT


def build_math_font() -> None:
    outlines: dict[str, Any] = {".notdef": T2CharStringPen(600, None).getCharString()}
    widths = {".notdef": 600}
    names: dict[int, str] = {}
    for character, font, source, transform in math_glyphs():
        glyphs = font.getGlyphSet()
        glyph = glyphs[font.getBestCmap()[ord(source)]]
        name = names[ord(character)] = f"uni{ord(character):04X}"
        # Italic capitals and f lean out of their boxes, into whatever follows.
        lean = 70 if character.isascii() and (character.isupper() or character == "f") else 0
        widths[name] = round(glyph.width * transform[0]) + lean
        pen = T2CharStringPen(widths[name], glyphs)
        glyph.draw(TransformPen(pen, transform))
        outlines[name] = pen.getCharString()
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder(list(outlines))
    builder.setupCharacterMap(names)
    builder.setupCFF("DeltastarMath", {}, outlines, {})
    builder.setupHorizontalMetrics({name: (width, 0) for name, width in widths.items()})
    builder.setupHorizontalHeader(ascent=850, descent=-270)
    credit = (
        "Derived from Latin Modern by B. Jackowski, J. M. Nowacki and others. GUST Font License."
    )
    builder.setupNameTable(
        {
            "familyName": "Deltastar Math",
            "styleName": "Regular",
            "psName": "DeltastarMath",
            "copyright": credit,
        }
    )
    builder.setupOS2(
        sTypoAscender=850, sTypoDescender=-270, usWinAscent=950, usWinDescent=350, fsType=0
    )
    builder.setupPost()
    folder = ROOT / "crates/diagram/font"
    builder.save(folder / "math.otf")
    builder.font.flavor = "woff2"
    builder.save(folder / "math.woff2")
    pairs = (struct.pack("<HH", code, widths[name]) for code, name in sorted(names.items()))
    (folder / "widths.bin").write_bytes(b"".join(pairs))


def build_interface_font(style: str) -> None:
    options = subset.Options(
        flavor="woff2", hinting=False, desubroutinize=True, layout_features=["kern", "tnum"]
    )
    font = subset.load_font(INTER / f"Inter-{style}.otf", options)
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(map(chr, range(0x20, 0x7F))) + ACCENTED + "–—…‘’“”·×−←→↑↓ελΛδ")
    subsetter.subset(font)
    subset.save_font(font, ROOT / f"web/fonts/inter-{style.lower()}.woff2", options)


if __name__ == "__main__":
    build_math_font()
    build_interface_font("Regular")
    build_interface_font("SemiBold")
