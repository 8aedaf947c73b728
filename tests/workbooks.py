"""Workbooks for tests."""

import io

import openpyxl


def as_workbook(merged=(), **sheets):
    """The bytes of an XLSX file. The `merged` ranges are merged on every sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(saved := io.BytesIO())
    return saved.getvalue()
