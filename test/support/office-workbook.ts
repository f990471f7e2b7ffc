/** Stands in for Excel's workbook, as Microsoft documents it. It is not Excel, and proves nothing about Excel's quirks. */
import {
  areaAt,
  areaName,
  cellName,
  contains,
  cornerOf,
  mapArea,
  onSheet,
  overlapOf,
  positionsIn,
  sizeOf,
} from '../../src/sheet/address';
import { cellAt, emptySheet, extentOf, isComputed, setCell } from '../../src/sheet/sheet';
import { changeReferences } from './office-references';
import { officeError, recorder } from './office-wire';

const TYPES = { number: 'Double', string: 'String', boolean: 'Boolean', object: 'Error' };
/** The numbers by which Microsoft's clients know them. */
const EVENTS = {
  DataChanged: 10,
  Activated: 11,
  Deleted: 15,
  Calculated: 16,
  FormatChanged: 18,
  RowSorted: 19,
  RowHiddenChanged: 22,
};

/** What Excel makes of a text typed into a cell. */
function typed(entry, old, { keepsOldValues, failing }) {
  if (typeof entry !== 'string') return { value: entry };
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  if (old?.numberFormat === '@' && entry.startsWith('=')) return { value: entry };
  if (/^=.*RF\./.test(entry) && failing.includes('names'))
    return { value: { error: '#NAME?' }, formula: entry.slice(1), isUnbound: true };
  if (/^[=+-]/.test(entry))
    return { value: keepsOldValues ? (old?.value ?? null) : null, formula: entry.replace(/^=/, '') };
  return { value: entry === '' ? null : Number.isNaN(Number(entry)) ? entry : Number(entry) };
}

/** A range's property is null where its cells differ. */
const uniform = (rows) => rows.flat().reduce((a, b) => (a === b ? a : null));

/** `send` delivers an event to the client, and `changed` is told of each edit. */
export function newWorkbookModel(state, send, changed) {
  const raise = (name, message) => state.events.has(name) && send(EVENTS[name], message);

  function range(owner, area) {
    const { sheet } = owner;
    const read = (pick) => mapArea(area, (position) => pick(cellAt(sheet, position) ?? { value: null }));
    const write = (rows, make) => {
      if (owner.protection.protected) throw officeError('AccessDenied');
      if (rows.length * rows[0].length !== sizeOf(area)) throw officeError('InvalidArgument');
      const entries = rows.flat();
      positionsIn(area).forEach((position, index) =>
        setCell(sheet, position, make(entries[index], cellAt(sheet, position))),
      );
    };
    const valueOf = (cell) =>
      state.isBusy && isComputed(cell) && !state.keepsOldValues && !cell.isUnbound
        ? { error: '#BUSY!' }
        : cell.value;
    const shown = (cell) => valueOf(cell)?.error ?? cell.value ?? '';
    const addressOf = (part) => onSheet(owner.name, areaName(part));
    // A test sets these to null on a cell, for text of which only a part is so.
    const font = {
      get strikethrough() {
        return uniform(read(({ struck = false }) => struck));
      },
      get superscript() {
        return uniform(read(({ raised = false }) => raised));
      },
    };
    const fill = {
      set color(color) {
        for (const position of positionsIn(area)) owner.fills.set(cellName(position), color);
      },
    };
    return {
      address: addressOf(area),
      format: recorder(state.log, 'format', { font: recorder(state.log, 'format.font', font), fill }),
      conditionalFormats: recorder(state.log, 'conditionalFormats'),
      get values() {
        return read(shown);
      },
      get valueTypes() {
        return read((cell) => (valueOf(cell) === null ? 'Empty' : TYPES[typeof valueOf(cell)]));
      },
      get formulas() {
        return read((cell) => (cell.formula ? `=${cell.formula}` : cell.anchor ? '' : shown(cell)));
      },
      set formulas(rows) {
        write(rows, (entry, old) => ({ numberFormat: old?.numberFormat, ...typed(entry, old, state) }));
        owner.edited('RangeEdited', areaName(area));
      },
      get numberFormat() {
        return read(({ numberFormat }) => numberFormat ?? 'General');
      },
      set numberFormat(rows) {
        write(rows, (numberFormat, old) => ({ value: null, ...old, numberFormat }));
        raise('FormatChanged', { worksheetId: owner.id, address: areaName(area) });
      },
      get rowHidden() {
        return uniform(mapArea(area, ({ row }) => sheet.hiddenRows?.has(row) ?? false));
      },
      set rowHidden(isHidden) {
        const rows = isHidden ? positionsIn(area).map(({ row }) => row) : [];
        sheet.hiddenRows = new Set(rows);
        raise('RowHiddenChanged', { worksheetId: owner.id, address: areaName(area) });
      },
      get columnHidden() {
        return uniform(mapArea(area, ({ column }) => sheet.hiddenColumns?.has(column) ?? false));
      },
      get hasSpill() {
        return uniform(read(({ anchor, array }) => Boolean(anchor ?? array)));
      },
      getSpillingToRangeOrNullObject() {
        if (sizeOf(area) > 1) throw officeError('InvalidOperation');
        const { array } = cellAt(sheet, cornerOf(area));
        return array ? range(owner, array) : null;
      },
      /** As reported of Excel: a merge that crosses the edge of the range is cut short or left out. */
      getMergedAreasOrNullObject() {
        const merges = sheet.merges.filter((merge) => contains(area, cornerOf(merge)));
        if (merges.length > 512) throw officeError('GeneralException');
        return merges.length > 0
          ? { areas: { items: merges.map((merge) => ({ address: addressOf(overlapOf(merge, area)) })) } }
          : null;
      },
      /** As reported of Excel: an empty range loses its fill. */
      merge() {
        sheet.merges.push(area);
        if (
          read(({ value, formula }) => formula ?? value)
            .flat()
            .every((held) => held === null)
        )
          owner.fills.delete(cellName(cornerOf(area)));
      },
      select: () => (state.selection = range(owner, area)),
    };
  }

  /** A test makes a part fail by putting its name in `state.failing`. */
  const part = (name) => (state.failing.includes(name) ? {} : recorder(state.log, name));

  const newChart = () =>
    recorder(state.log, 'chart', {
      axes: part('chart.axes'),
      series: {
        items: [{ name: 'Series1', delete: recorder(state.log, 'series.delete') }],
        add: recorder(state.log, 'series.add'),
      },
    });

  /** A test fills `annotations` with `{ position, content, authorName, replies }`, each reply a text. */
  function commentCollection(owner, kind) {
    if (state.failing.includes(kind)) throw officeError('GeneralException');
    const items = owner.annotations[kind].map(({ position, replies = [], ...rest }, index) => ({
      ...rest,
      id: `{${index}}`,
      replies: { items: replies.map((content) => ({ content })) },
      getLocation: () => range(owner, areaAt(position)),
    }));
    return { items, getItem: (id) => items.find((item) => item.id === id) };
  }

  let sheetsMade = 0;
  function addWorksheet(name) {
    if (state.sheets.some((other) => other.name === name)) throw officeError('ItemAlreadyExists');
    const worksheet: any = {
      id: `{${++sheetsMade}}`,
      get name() {
        return worksheet.sheet.name;
      },
      set name(other) {
        if (state.sheets.some((one) => one.name === other)) throw officeError('ItemAlreadyExists');
        changeReferences(state.sheets, worksheet.name, { name: other });
        worksheet.sheet.name = other;
      },
      get position() {
        return state.sheets.indexOf(worksheet);
      },
      set position(index) {
        state.sheets.splice(index, 0, ...state.sheets.splice(worksheet.position, 1));
      },
      /** As the user would: a negative count deletes rows. */
      shiftRows(row, count) {
        const { rows } = worksheet.sheet;
        rows.length = Math.max(rows.length, row);
        rows.splice(row, Math.max(-count, 0), ...Array.from({ length: count }, () => []));
        changeReferences(state.sheets, worksheet.name, { row, count });
        worksheet.edited(count > 0 ? 'RowInserted' : 'RowDeleted', `${row + 1}:${row + Math.abs(count)}`);
      },
      visibility: 'Visible',
      sheet: emptySheet(name),
      fills: new Map(),
      annotations: { comments: [], notes: [] },
      names: { items: [] },
      protection: { protected: state.failing.includes('cells') },
      pageLayout: part('pageLayout'),
      horizontalPageBreaks: part('horizontalPageBreaks'),
      charts: { add: newChart },
      get comments() {
        return commentCollection(worksheet, 'comments');
      },
      get notes() {
        if (state.apiVersion < 18) throw officeError('ApiNotFound');
        return commentCollection(worksheet, 'notes');
      },
      getRangeByIndexes: (row, column, rows, columns) =>
        range(worksheet, areaAt({ row, column }, rows, columns)),
      getUsedRange: () => range(worksheet, extentOf(worksheet.sheet)),
      activate() {
        Object.assign(state, { active: worksheet, selection: worksheet.getRangeByIndexes(0, 0, 1, 1) });
        raise('Activated', { worksheetId: worksheet.id });
      },
      delete() {
        state.sheets.splice(state.sheets.indexOf(worksheet), 1);
        changeReferences(state.sheets, worksheet.name, { isDeleted: true });
        raise('Deleted', { worksheetId: worksheet.id });
        changed(() => raise('Calculated', { worksheetId: state.active.id }));
      },
      edited(changeType, address) {
        raise('DataChanged', { worksheetId: worksheet.id, changeType, address });
        changed(() => raise('Calculated', { worksheetId: worksheet.id }));
      },
    };
    state.sheets.push(worksheet);
    return worksheet;
  }
  addWorksheet('Sheet1').activate();

  const worksheets = {
    items: state.sheets,
    add: addWorksheet,
    getItem: (id) => state.sheets.find((sheet) => sheet.id === id),
    getItemOrNullObject: (name) => state.sheets.find((sheet) => sheet.name === name) ?? null,
    getActiveWorksheet: () => state.active,
  };
  for (const name of Object.keys(EVENTS)) {
    worksheets[`_register${name}Event`] = () => state.events.add(name);
    worksheets[`_unregister${name}Event`] = () => state.events.delete(name);
  }
  const create = (base64) => {
    if (state.failing.includes('createWorkbook')) throw officeError('GeneralException');
    state.created.push(base64);
  };
  return {
    protection: { protected: false },
    names: { items: [] },
    getSelectedRange: () => state.selection,
    worksheets,
    application: {
      createWorkbook: (base64) => ({ open: () => create(base64) }),
      get calculationState() {
        return state.calculationState ?? (state.isBusy ? 'Calculating' : 'Done');
      },
      get calculationMode() {
        return state.calculationMode ?? 'Automatic';
      },
    },
    // The web client's way.
    createAndOpenWorkbook: create,
  };
}
