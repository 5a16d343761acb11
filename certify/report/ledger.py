"""A ledger of claims as one HTML page, with the pictures of each claim's certificates folded below it."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from certify.certificate import UNLIMITED, Certificate
from certify.errors import InputError
from certify.files import StrPath
from certify.report.markup import Writer, html_document, summary_html, tag
from certify.report.output import certificate_page, save
from certify.report.page import Page
from checker import Rejected

if TYPE_CHECKING:
    from certify.claims.ledger import Entry, Ledger

MEANINGS = {
    "verified": "Proved, on the evidence that the entry names.",
    "refuted": "Disproved as stated, on the evidence that the entry names.",
    "tested": "True on some instances, which is no proof.",
    "not-checkable": "Beyond any finite check.",
    "undecided": "A limit ran out before there was an answer.",
    "rejected": "Its certificate is missing, damaged or about something else.",
}
EVIDENCE = {
    "certificate": "Evidence: a certificate that the checker accepted.",
    "arithmetic": "Evidence: exact arithmetic, which the checker has not seen.",
    "certificate and arithmetic": "Evidence: a certificate, and arithmetic that the checker has not seen.",
}
LINKED = ("refuted", "undecided", "rejected")  # the overview links to the entries with these verdicts


def write_ledger(ledger: "Ledger", path: StrPath) -> None:
    """Write the page. Each certificate passes the checker again on its way into a picture."""
    writer = Writer()
    drawn: dict[Certificate, str] = {}
    body = [*_overview(ledger), "<h2>The claims</h2>"]
    for number, entry in enumerate(ledger.entries, 1):
        parts = [
            "<p>" + tag("b", entry.id, 'class="id"') + tag("span", entry.statement) + "</p>",
            tag("p", f"{entry.reason} {EVIDENCE.get(entry.evidence, '')}".strip(), 'class="reason"'),
        ]
        for certificate in entry.certificates:
            if certificate in drawn:
                parts.append(drawn[certificate])
                continue
            page, anchor = _page(entry, certificate), f"certificate-{len(drawn) + 1}"
            figures = "".join(map(writer.block, page.leads()))
            title = tag("summary", f"Certificate: {page.title}")
            parts.append(f'<details id="{anchor}">{title}{summary_html(page)}{figures}</details>')
            link = tag("a", f"Certificate, shown above: {page.title}", f'href="#{anchor}"')
            drawn[certificate] = f'<p class="reason">{link}</p>'
        body.append(
            f'<div class="claim" id="claim-{number}">{_badge(entry.verdict)}<div>{"".join(parts)}</div></div>'
        )
    save(html_document(ledger.title, body), path)


def _page(entry: "Entry", certificate: Certificate) -> Page:
    try:
        return certificate_page(certificate, UNLIMITED)
    except Rejected as error:
        raise InputError(f"{entry.id}: the certificate has changed since it was checked: {error}") from error


def _badge(verdict: str) -> str:
    return tag("span", verdict, f'class="verdict {verdict if verdict in MEANINGS else ""}"')


def _overview(ledger: "Ledger") -> Iterator[str]:
    for verdict, meaning in MEANINGS.items():
        entries = {
            number: entry for number, entry in enumerate(ledger.entries, 1) if entry.verdict == verdict
        }
        links = [tag("a", entry.id, f'href="#claim-{number}"') for number, entry in entries.items()]
        if entries:
            words = f"<b>{len(entries)} of {len(ledger.entries)}.</b> {meaning}"
            words += f" {', '.join(links)}" * (verdict in LINKED)
            yield f'<div class="claim">{_badge(verdict)}<p>{words}</p></div>'
