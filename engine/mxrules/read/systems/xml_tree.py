"""XML to elements that know their line. Entities and outside references are refused."""

import io
from dataclasses import dataclass, field
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from mxrules.problems import InputError, Location, Problem
from mxrules.read.files import SourceFile

MAX_XML_BYTES = 64 * 2**20
MAX_XML_DEPTH = 200


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    location: Location
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]


def refusal(element: Element, message: str, hint: str) -> InputError:
    return InputError(Problem(element.location, message, hint))


def unsupported(element: Element, hint: str) -> InputError:
    return refusal(element, f"<{element.tag}> is not supported here", hint)


def attribute(element: Element, name: str) -> str:
    if value := element.attributes.get(name, "").strip():
        return value
    raise refusal(element, f"<{element.tag}> has no `{name}`", f'add {name}="..."')


def parse_xml(file: SourceFile, root_tag: str) -> Element:
    """The file's root element, which must be a `root_tag`."""
    if len(file.data) > MAX_XML_BYTES:
        message = f"an XML file may hold at most {MAX_XML_BYTES // 2**20} MiB"
        raise InputError(Problem(Location(file.name), message, "split it"))
    builder = _TreeBuilder(file)
    try:
        builder.parser.parse(io.BytesIO(file.data))
    except SAXParseException as error:
        place = builder.at(error.getLineNumber() or 1, error.getColumnNumber() or 0)
        message = f"this is not valid XML: {error.getMessage()}"
        raise InputError(Problem(place, message, "check the tags and quotes here")) from None
    except DefusedXmlException:
        message = "XML entities and references to other files are not read"
        raise InputError(Problem(builder.here(), message, "remove the DOCTYPE")) from None
    except (LookupError, ValueError):
        message = "the file's declared encoding can't be read"
        raise InputError(Problem(builder.at(1, 0), message, "save it as UTF-8")) from None
    (root,) = builder.open[0].children
    if root.tag != root_tag:
        message = f"the file starts with <{root.tag}>, not <{root_tag}>"
        hint = "name Open-PSA files .xml and GraphML files .graphml"
        raise InputError(Problem(root.location, message, hint))
    return root


class _TreeBuilder(ContentHandler):
    def __init__(self, file: SourceFile) -> None:
        super().__init__()
        self._name = file.name
        is_utf16 = file.data.startswith((b"\xff\xfe", b"\xfe\xff"))
        text = file.data.decode("utf-16" if is_utf16 else "utf-8", "replace")
        self._lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        self.open = [Element("", {}, Location(file.name))]
        self.parser = DefusedExpatParser()
        self.parser.setContentHandler(self)

    def at(self, line: int, column: int) -> Location:
        source = self._lines[line - 1] if line <= len(self._lines) else ""
        return Location(self._name, line, column + 1, source)

    def here(self) -> Location:
        return self.at(self.parser.getLineNumber() or 1, self.parser.getColumnNumber() or 0)

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        element = Element(name, dict(attrs.items()), self.here())
        if len(self.open) > MAX_XML_DEPTH:
            message = f"this is nested more than {MAX_XML_DEPTH} deep"
            raise InputError(Problem(element.location, message, "give the inner parts names"))
        self.open[-1].children.append(element)
        self.open.append(element)

    def endElement(self, name: str) -> None:
        self.open.pop()

    def characters(self, content: str) -> None:
        self.open[-1].pieces.append(content)
