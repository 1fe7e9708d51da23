"""Taking out of a document whatever could name the patient, except the id."""

from lxml import etree

from acquire.formats.xml_input import parse_xml
from acquire.pipeline.compose import AUTHOR


def without_patient_details(content: bytes) -> bytes | None:
    """The cleaned XML, or None if there was nothing to remove. `content` may be gzipped."""
    root = parse_xml(content, name="the file", verbatim=True)
    changed = bool(root.xpath("//comment() | //processing-instruction()"))
    etree.strip_tags(root, etree.Comment, etree.ProcessingInstruction)
    for element in list(root.iter(etree.Element)):
        if _name(element) == "patient":
            changed |= _keep_only_id(element)
        elif _name(element) == "comment" and not _is_our_own(element):
            _remove_comment(element)
            changed = True
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True) if changed else None


def _name(element: etree._Element) -> str:
    return element.tag.rpartition("}")[2].lower()


def _keep_only_id(patient: etree._Element) -> bool:
    identifier = {key: value for key, value in patient.items() if key.lower() == "id"}
    if len(identifier) == len(patient.attrib) and not len(patient) and not _has_text(patient):
        return False
    patient.clear()
    patient.attrib.update(identifier)
    return True


def _has_text(element: etree._Element) -> bool:
    return bool(element.text and element.text.strip())


def _is_our_own(comment: etree._Element) -> bool:
    """The program's comments explain estimated leads. What a person typed could say anything."""
    return comment.get("fullName") == AUTHOR


def _remove_comment(element: etree._Element) -> None:
    """The format allows no empty `section` or `comments`, so those go with their last child."""
    if (parent := element.getparent()) is not None:
        parent.remove(element)
        if not len(parent) and _name(parent) in ("section", "comments"):
            _remove_comment(parent)
