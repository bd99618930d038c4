"""Failures leave every file whole, and say in one line what happened."""

import errno
import os
import shutil
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook
from openpyxl.comments import Comment

from tests.support import spreadsheets as sheets
from tests.support.studies import THESIS_SHEET, THESIS_TEMPLATE, command
from tools.published import ROOT
from workbook_engine import limits


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def refusal(path, *more):
    outcome = command("run", path, *more)
    assert (outcome.status, outcome.messages.count("\n")) == (2, 1), outcome.messages
    return outcome.messages


def fail_with(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize(
    ("owner", "call", "error", "status", "words"),
    [
        (os, "fsync", OSError(errno.ENOSPC, ""), 2, "The disk is full"),
        (os, "fsync", OSError(errno.EROFS, ""), 2, "read-only"),
        (Path, "replace", PermissionError(errno.EACCES, ""), 2, "open in another program"),
        (os, "fsync", KeyboardInterrupt(), 130, "Interrupted"),
    ],
)
def test_a_failed_write(thesis_result, owner, call, error, status, words, tmp_path, monkeypatch):
    shutil.copy(thesis_result, old := tmp_path / "result.xlsx")
    before = contents(tmp_path)
    monkeypatch.setattr(owner, call, fail_with(error))
    outcome = command("run", THESIS_TEMPLATE, "-o", old, "--json", tmp_path / "result.json")
    said = [line for line in outcome.messages.splitlines() if not line.startswith("Warning")]
    assert (outcome.status, len(said), words in said[0]) == (status, 1, True)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("marker", ["~$result.xlsx", ".~lock.result.xlsx#"])
def test_a_result_that_is_open(thesis_result, marker, tmp_path):
    shutil.copy(thesis_result, old := tmp_path / "result.xlsx")
    (tmp_path / marker).touch()
    before = contents(tmp_path)
    outcome = command("run", THESIS_TEMPLATE, "-o", old)
    assert (outcome.status, "is open in a spreadsheet program" in outcome.messages) == (2, True)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("in_place", [False, True])
def test_an_annotated_result_is_kept_and_an_untouched_one_is_not(thesis_result, in_place, tmp_path):
    def annotate(book):
        book["Summary"]["A1"].comment = Comment("Is this right?", "Checker")

    path = sheets.edit(thesis_result, tmp_path / "result.xlsx", annotate)
    annotated = path.read_bytes()
    arguments = (path, "--overwrite") if in_place else (THESIS_TEMPLATE,)
    assert "result (kept 1).xlsx" in command("run", *arguments, "-o", path).messages
    assert command("run", *arguments, "-o", path).status == 0
    assert contents(tmp_path) == {"result (kept 1).xlsx": annotated, "result.xlsx": thesis_result.read_bytes()}


def zipped(path, **parts):
    with zipfile.ZipFile(path, "w") as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return path


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (THESIS_TEMPLATE.read_bytes()[:5000], "cut short"),
        (b"", "empty"),
        (b"key,value\n", "not a workbook"),
        (b"\xd0\xcf\x11\xe0" + bytes(900) + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        (b"\xd0\xcf\x11\xe0" + bytes(900), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_workbook(content, words, tmp_path):
    (path := tmp_path / "study.xlsx").write_bytes(content)
    assert words in refusal(path)


def test_other_zips_a_folder_and_a_missing_file(tmp_path):
    assert "not a workbook" in refusal(zipped(tmp_path / "a.xlsx", **{"[Content_Types].xml": "wordprocessingml"}))
    locked = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "META-INF/manifest.xml": "encryption-data"}
    assert "encrypted" in refusal(zipped(tmp_path / "b.ods", **locked))
    assert "folder" in refusal(tmp_path)
    assert "No such file" in refusal(tmp_path / "c.xlsx")


def test_a_newer_format(tmp_path):
    path = sheets.edit(THESIS_TEMPLATE, tmp_path / "s.xlsx", lambda book: book["Study"].__setitem__("C10", 2))
    assert "newer than this program's" in refusal(path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("part", ["xl/sharedStrings.xml", "xl/workbook.xml", "xl/worksheets/sheet2.xml"])
def test_entities_are_not_expanded(part, encoding, tmp_path):
    def declare(name, xml):
        return (
            ('<!DOCTYPE x [<!ENTITY a "b">]>' + xml.decode().partition("?>")[2]).encode(encoding)
            if name == part
            else xml
        )

    assert "XML entities" in refusal(sheets.rewrite_parts(THESIS_TEMPLATE, tmp_path / "s.xlsx", declare))


def test_the_limits_on_size(tmp_path):
    with (large := tmp_path / "large.xlsx").open("wb") as file:
        file.truncate(limits.MOST_FILE_BYTES + 1)
    assert "the limit is 200 MB" in refusal(large)
    shutil.copy(THESIS_TEMPLATE, packed := tmp_path / "packed.xlsx")
    with zipfile.ZipFile(packed, "a") as package:
        package.writestr("xl/padding", "x")
        package.getinfo("xl/padding").file_size = limits.MOST_UNPACKED_BYTES
    assert "too large unpacked" in refusal(packed)


@pytest.mark.parametrize(("cases", "rows", "words"), [(501, 1, "limit is 500"), (400, 251, "100,000 filled cells")])
def test_the_limits_on_cases_and_cells(cases, rows, words, tmp_path):
    book = Workbook(write_only=True)
    sheet = book.create_sheet(THESIS_SHEET)
    for row in [["Key", "Unit", *map(str, range(cases))], *[["mass_kg", "kg", *[1] * cases]] * rows]:
        sheet.append(row)
    book.save(path := tmp_path / "s.xlsx")
    assert words in refusal(path)


def test_the_limit_on_equipment(tmp_path):
    def add(book):
        for number in range(limits.MOST_EQUIPMENT):
            book["Equipment"].append([None, f"V-{number}"])

    assert "the limit is 2,000" in refusal(sheets.edit(ROOT / "templates" / "site.xlsx", tmp_path / "s.xlsx", add))
