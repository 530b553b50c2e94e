"""bcf-client's model objects as XML. Its own serializer gives the same, but took half of a failing tower's time."""

from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring


def as_xml(document: Any) -> bytes:
    root = Element(type(document).__name__)
    _fill(root, document)
    return bytes(tostring(root, "UTF-8", xml_declaration=True))


def _fill(element: Element, model: Any) -> None:
    for attribute, name, is_attribute in _layout(type(model)):  # type: ignore[arg-type]
        value = getattr(model, attribute)
        for each in value if isinstance(value, list) else () if value is None else (value,):
            if is_attribute:
                element.set(name, _text(each))
            elif is_dataclass(each):
                _fill(SubElement(element, name), each)
            else:
                SubElement(element, name).text = _text(each)


@cache
def _layout(kind: Any) -> list[tuple[str, str, bool]]:
    return [(field.name, field.metadata["name"], field.metadata["type"] == "Attribute") for field in fields(kind)]


def _text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)
