"""From bytes to clean text: the one place that deals with encodings and line endings."""

import codecs
import re
from collections.abc import Iterator

from .limits import FileFault

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_PLAIN = {
    **dict.fromkeys("\u2212\u2013\uff0d", "-"),
    **dict.fromkeys("\u00a0\u2009\u202f\u3000", " "),
    **dict.fromkeys("\u2028\u2029\x85", "\n"),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f", ""),
    "\u2019": "'",
}
_HEAD = 20_000
"""The characters from which a file's style is judged: a few hundred lines."""
_PIECE = 2**17
"""The characters that are split into words at a time. Words take far more memory than numbers."""
_EXPONENT_FORM = re.compile(r"[+-]?\d?[.,](\d+)([EeDd][+-]\d\d+|[+-]\d{3})")
_SHORTEST = re.compile(r"[+-]?[1-9][.,]\d*[1-9][Ee](-(?!0[0-3])|\+(?!0[0-4]))\d\d+")


def encoding_of(data: bytes) -> str | None:
    """Return the encoding that a byte-order mark shows, or a zero in every other byte."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    even = data[0:400:2].count(0)
    odd = data[1:400:2].count(0)
    if not marked and max(even, odd) > len(data[:400]) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return marked


def decoded(data: bytes) -> str:
    """Return the text, with line feeds, and plain spaces and minus signs."""
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise FileFault(f"it is damaged or truncated {encoding.upper()}", line) from None
        # Numbers are spelled alike in every code page, and the words are not used.
        text = data.decode("cp1252", "replace")
    if not text.isascii():
        for fancy, plain in _PLAIN.items():
            text = text.replace(fancy, plain)
    if "\x1b" in text:
        text = re.sub(r"\x1b\[[\d;]*m", "", text)  # a terminal's colours
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        line = line_at(text, text.index("\0"))
        raise FileFault("it is not text, nor any binary format that lcpf77 reads", line)
    return text.rstrip("\x1a")


def pieces(text: str, start: int = 0, gap: str = r"\s") -> Iterator[tuple[int, str]]:
    """Yield the text in pieces that end in a gap between words, each with its place."""
    while start < len(text):
        space = re.compile(gap).search(text, start + _PIECE)
        end = space.end() if space else len(text)
        yield start, text[start:end]
        start = end


def head_of(text: str, start: int = 0) -> str:
    """Return the first lines that are not empty, from which a file's style is judged."""
    start = re.compile(r"\v?\n*").match(text, start).end()  # type: ignore[union-attr]
    head = text[start : start + _HEAD]
    return (
        head if len(head) < _HEAD else head.rpartition("\n")[0] or head.rpartition(" ")[0] or head
    )


class Page:
    """A text whose lines are looked up by number, each near the one before."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.number = 1
        self.start = 0

    def line(self, number: int) -> str:
        """Return the start of a line, or nothing if there is no such line."""
        while self.number > max(number, 1):
            self.start = self.text.rfind("\n", 0, self.start - 1) + 1
            self.number -= 1
        while self.number < number:
            end = self.text.find("\n", self.start)
            if end < 0:
                break
            self.start = end + 1
            self.number += 1
        if self.number != number:
            return ""
        return self.text[self.start : self.start + _HEAD].partition("\n")[0]


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def cut_end(text: str) -> str:
    """Return a doubt if a file in exponent form may stop in the middle of its last number.

    Refuse it if that number cannot be whole. Python's shortest spelling changes form with size, so
    -0.5 may follow 3.5e-05, but it never pads with zeros or writes a small exponent.
    """
    *before, last = re.split(r"[\s;]+|,(?=\s*[+-]?\d\.)", text[-200:])[-4:]
    forms = [_EXPONENT_FORM.fullmatch(cell) for cell in before]
    digits = {len(form[1]) if form else None for form in forms}
    alike = len(forms) == 3 and len(digits) == 1 and None not in digits
    if not (alike and re.fullmatch(r"[+-]?\d?[.,]?\d*([EeDd][+-]?\d?)?", last) and last.strip("0")):
        return ""
    if all(map(_SHORTEST.fullmatch, before)) and re.fullmatch(r"[+-]?\d([.,]\d+)?", last):
        mantissa = last.lstrip("+-")[0] != "0" and not last.endswith("0")
        return f"it has no final newline, so {last!r} may have been cut short" * mantissa
    raise FileFault(
        f"the file stops in the middle of a number, {last!r}: it looks truncated",
        line_at(text, len(text)),
    )
