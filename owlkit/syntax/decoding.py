"""From a file's bytes to its text: gzip, byte-order marks, encodings and line ends."""

from __future__ import annotations

import codecs
import io
import re
import zlib

from owlkit.findings import Finding, Location, ParseError
from owlkit.limits import MAX_UNPACKED_BYTES
from owlkit.syntax.source import PIECE_BYTES, Source

GZIP_MARK = b"\x1f\x8b"
_KEPT_WHILE_MEASURING = 128 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32LE"),
    (codecs.BOM_UTF32_BE, "UTF-32BE"),
    (codecs.BOM_UTF16_LE, "UTF-16LE"),
    (codecs.BOM_UTF16_BE, "UTF-16BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
# Every syntax starts in ASCII, so the places of the zero bytes tell the width and the order.
_UNMARKED = (
    (rb"(?:[^\0]\0\0\0){2}", "UTF-32LE"),
    (rb"(?:\0\0\0[^\0]){2}", "UTF-32BE"),
    (rb"(?:[^\0]\0){2}", "UTF-16LE"),
    (rb"(?:\0[^\0]){2}", "UTF-16BE"),
)
_DECLARED = re.compile(rb"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""")
_UNPACK = "unpack it, and give the ontology inside; only gzip is read directly"
_EXPORT = "give the ontology itself, in a text syntax such as Turtle or RDF/XML"
_BINARIES = (
    (b"PK\x03\x04", "a zip archive", _UNPACK),
    (b"PK\x05\x06", "a zip archive", _UNPACK),
    (b"BZh", "a bzip2 archive", _UNPACK),
    (b"\xfd7zXZ", "an xz archive", _UNPACK),
    (b"\x28\xb5\x2f\xfd", "a Zstandard archive", _UNPACK),
    (b"7z\xbc\xaf", "a 7z archive", _UNPACK),
    (b"Rar!", "a RAR archive", _UNPACK),
    (GZIP_MARK, "a gzip file inside a gzip file", "unpack it once"),
    (b"%PDF-", "a PDF document", _EXPORT),
    (b"{\\rtf", "an RTF document", "save it as plain text"),
    (b"\xd0\xcf\x11\xe0", "a Microsoft Office document", _EXPORT),
    (b"\x89PNG", "a PNG image", _EXPORT),
    (b"\xff\xd8\xff", "a JPEG image", _EXPORT),
    (b"SQLite format 3", "an SQLite database", _EXPORT),
    (b"$HDT", "an HDT file", _EXPORT),
)


def decode(data: bytes, name: str, base: str = "", *, strict: bool = False) -> Source:
    """The document in a file's bytes. Raises `ParseError` if they are not text."""
    if data.startswith(GZIP_MARK):
        data = _unpacked(data, name)
    refuse_binary(data, name)
    encoding, saved = _encoding(data, name)
    data = as_utf8(saved, encoding, name)
    while data.startswith(codecs.BOM_UTF8):  # a second editor added its own
        data = data[len(codecs.BOM_UTF8) :]
    # CRLF stays: inside a literal it is part of the text.
    if not strict and b"\n" not in data:
        data = data.replace(b"\r", b"\n")
    source = Source(data, name, base, strict=strict)
    if not encoding.upper().startswith("UTF") and not saved.isascii():
        _doubt_declaration(source, saved, encoding)
    return source


def _doubt_declaration(source: Source, saved: bytes, encoding: str) -> None:
    """Text in a legacy encoding is hardly ever valid UTF-8 by chance."""
    try:
        text = saved.decode()
    except UnicodeError:
        return
    offset = next(index for index, character in enumerate(text) if not character.isascii())
    message = f"the file declares {encoding} and is read so, but its bytes look like UTF-8"
    help = f"if '{text[offset]}' is meant here, declare encoding=\"UTF-8\""
    source.warn(source.findings, min(offset, len(source.text)), "bad-encoding", message, help)


def _refusal(name: str, code: str, message: str, help: str) -> ParseError:
    return ParseError([Finding(Location(name, 1, 1), code, message, help=help, excerpt="")])


def broken_gzip(name: str, error: Exception) -> ParseError:
    message = f"the gzip file is damaged or cut short: {error}"
    return _refusal(name, "broken-gzip", message, "download or compress it again")


def _unpacked(data: bytes, name: str) -> bytes:
    """Measures before it keeps much, so that a bomb costs little memory."""
    import gzip

    kept, size = [], 0
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            while size <= MAX_UNPACKED_BYTES and (block := file.read(PIECE_BYTES)):
                size += len(block)
                if size <= _KEPT_WHILE_MEASURING:
                    kept.append(block)
    except (OSError, EOFError, zlib.error) as error:
        raise broken_gzip(name, error) from None
    if size > MAX_UNPACKED_BYTES:
        message = f"the file unpacks to more than the limit of {MAX_UNPACKED_BYTES / 2**30:g} GiB"
        raise _refusal(name, "unpacked-size-limit", message, "if you trust it, unpack it first")
    if size <= _KEPT_WHILE_MEASURING:
        return b"".join(kept)
    refuse_binary(kept[0], name)
    kept.clear()
    return gzip.decompress(data)


def refuse_binary(data: bytes, name: str) -> None:
    known = [(what, help) for mark, what, help in _BINARIES if data.startswith(mark)]
    if data[257:263] in (b"ustar\0", b"ustar "):
        known.append(("a tar archive", _UNPACK))
    if b"\0" * 8 in data[:1024]:
        known.append(("a binary file", _EXPORT))
    if known:
        what, help = known[0]
        raise _refusal(name, "binary-file", f"this is {what}, not an ontology in text", help)


def _encoding(data: bytes, name: str) -> tuple[str, bytes]:
    """The encoding, and the data without its mark. A mark outranks an XML declaration."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding, data[len(mark) :]
    for pattern, encoding in _UNMARKED:
        if b"\0" in data[:4] and re.match(pattern, data):
            return encoding, data
    declaration = _DECLARED.match(data, 0, 1024)
    declared = declaration[1].decode() if declaration else "UTF-8"
    try:
        readable = b"<?xml".decode(declared, "replace") == "<?xml"
    except (LookupError, ValueError):
        message = f"the XML declaration names an unknown encoding, {declared}"
        raise _refusal(name, "bad-encoding", message, "save and declare it as UTF-8") from None
    # A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    return declared if readable else "UTF-8", data


def as_utf8(data: bytes, encoding: str, name: str, first_line: int = 1) -> bytes:
    """The same text in UTF-8. Raises `ParseError` at the first byte that breaks the encoding."""
    try:
        if codecs.lookup(encoding).name != "utf-8":
            return data.decode(encoding).encode()
        if not data.isascii():
            for piece in Source(data).pieces():
                piece.data.decode()
    except UnicodeError:
        raise ParseError([_bad_byte(data, encoding, name, first_line)]) from None
    return data


def _bad_byte(data: bytes, encoding: str, name: str, first_line: int) -> Finding:
    start = 0
    try:
        data.decode(encoding)
    except UnicodeError as error:
        start = getattr(error, "start", 0)
    if b"\0" in data[:1024] and not encoding.startswith(("UTF-16", "UTF-32")):
        return _refusal(name, "binary-file", "this is a binary file, not text", _EXPORT).findings[0]
    before = re.split("\r\n?|\n", data[:start].decode(encoding, "replace"))
    after = re.split("[\r\n]", data[start : start + 400].decode(encoding, "replace"))[0]
    message = f"the byte 0x{data[start]:02X} is not valid {encoding}"
    help = "the file is damaged or cut short, or its declared encoding is wrong"
    guess = data[start : start + 1].decode("cp1252", "ignore")
    if guess and encoding.upper() == "UTF-8":
        message += f"; in Latin-1 or Windows-1252 it is '{guess}'"
        help = "save the file as UTF-8, for instance with iconv -f WINDOWS-1252 -t UTF-8"
        if not data.decode(errors="ignore").isascii():
            help = "other text in the file is UTF-8, so retype this character in a UTF-8 editor"
    at = Location(name, first_line + len(before) - 1, len(before[-1]) + 1)
    return Finding(at, "bad-encoding", message, help=help, excerpt=before[-1] + after)
