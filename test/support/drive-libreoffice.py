"""Edits workbooks in a running LibreOffice with its default settings, as a person would. Nothing forces a recalculation.

Usage: drive-libreoffice.py SOFFICE PROFILE_FOLDER < sessions.json > sheets.json
"""
import json
import os
import subprocess
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.sheet.FormulaResult import ERROR
from com.sun.star.table import TableSortField


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        except NoConnectException:
            time.sleep(0.2)
    sys.exit("LibreOffice did not start.")


def type_into(cell, value):
    if value is None or value == "":
        cell.setFormula("")
    elif isinstance(value, str):
        cell.setString(value)
    else:
        cell.setValue(value)


def apply(book, edit):
    if "duplicate" in edit:
        book.Sheets.copyByName(book.Sheets.getByIndex(0).Name, "Duplicate", 0)
    sheet = book.Sheets.getByIndex(0)
    if "insertRow" in edit:
        sheet.Rows.insertByIndex(edit["insertRow"] - 1, 1)
    if "deleteRow" in edit:
        sheet.Rows.removeByIndex(edit["deleteRow"] - 1, 1)
    if "insertColumn" in edit:
        sheet.Columns.insertByIndex(edit["insertColumn"] - 1, 1)
    if "copy" in edit:
        source, target = (sheet.getCellRangeByName(name) for name in edit["copy"])
        sheet.copyRange(target.getCellByPosition(0, 0).CellAddress, source.RangeAddress)
    if "sortDown" in edit:
        by_first_column = uno.Any("[]com.sun.star.table.TableSortField", (TableSortField(Field=0),))
        sheet.getCellRangeByName(edit["sortDown"]).sort((PropertyValue(Name="SortFields", Value=by_first_column),))
    for name, value in edit.get("type", {}).items():
        type_into(sheet.getCellRangeByName(name), value)


def values_of(sheet):
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(False)
    end = cursor.RangeAddress
    used = sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow)
    rows = [list(row) for row in used.DataArray]
    for area in used.queryFormulaCells(ERROR).RangeAddresses:
        for row in range(area.StartRow, area.EndRow + 1):
            for column in range(area.StartColumn, area.EndColumn + 1):
                rows[row][column] = {"error": sheet.getCellByPosition(column, row).String}
    return rows


def run(desktop, session):
    hidden = (PropertyValue(Name="Hidden", Value=True),)
    book = desktop.loadComponentFromURL(uno.systemPathToFileUrl(session["path"]), "_blank", 0, hidden)
    seen = []
    for edit in session["edits"]:
        apply(book, edit)
        seen.append({sheet.Name: values_of(sheet) for sheet in book.Sheets})
    book.close(True)
    return seen


def main(soffice, profile):
    pipe = f"rf-exposure-{os.getpid()}"
    options = [f"-env:UserInstallation={uno.systemPathToFileUrl(profile)}", f"--accept=pipe,name={pipe};urp;"]
    office = subprocess.Popen([soffice, "--headless", "--norestore", *options], stdout=subprocess.DEVNULL)
    desktop = connect(pipe)
    try:
        json.dump([run(desktop, session) for session in json.load(sys.stdin)], sys.stdout)
    finally:
        desktop.terminate()
        office.wait()


main(*sys.argv[1:])
