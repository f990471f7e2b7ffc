/** Plays the host to office.js and one of Microsoft's Excel clients, which `scope` has already loaded. */
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { fillInResults } from '../../src/sheet/formula/calculator';
import { argumentsOf, callsUs, isOurCall, nodesIn, parseFormula } from '../../src/sheet/formula/parse';
import { References } from '../../src/sheet/formula/references';
import { positionsIn } from '../../src/sheet/address';
import { layoutOf } from '../../src/sheet/layout';
import { cellAt, copyOf, forEachCell, isComputed, setCell } from '../../src/sheet/sheet';
import { FLAGS, newWire } from './office-wire';
import { newWorkbookModel } from './office-workbook';

const EVENT_CATEGORY = 65_536;
const VISIBILITY_EVENT = 65_539;
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** As reported of Excel on the desktop, a blank cell that is passed straight to a function can arrive as 0. */
function calculate(sheets, { sendsZeros }) {
  const [references, blanks] = [new References({ sheets }), []];
  for (const sheet of sendsZeros ? sheets : [])
    forEachCell(sheet, ({ formula }, position) => {
      const calls = formula && callsUs(formula) ? nodesIn(parseFormula(formula).root).filter(isOurCall) : [];
      for (const range of calls
        .flatMap(argumentsOf)
        .flatMap((node) => (node && references.resolve(node, { sheet, position })) ?? []))
        for (const at of positionsIn(range.area)) {
          const cell = cellAt(range.sheet, at);
          if (!isComputed(cell) && (cell?.value ?? null) === null) blanks.push([range.sheet, at, cell]);
        }
    });
  for (const [sheet, at] of blanks) setCell(sheet, at, { value: 0 });
  fillInResults({ sheets });
  for (const [sheet, at, cell] of blanks) setCell(sheet, at, cell);
}

function fileOf(state) {
  const layouts = state.sheets.map(({ sheet }) => layoutOf(copyOf(sheet)));
  for (const layout of layouts) {
    forEachCell(layout, (cell, position) => {
      if (cell.value === null && !cell.formula) setCell(layout, position, undefined);
      else if (state.isBusy && cell.formula) setCell(layout, position, { ...cell, value: { error: '#N/A' } });
    });
  }
  return newWorkbook(layouts).pack.bytes();
}

function getFileAsync(state, { sliceSize }, done) {
  if (state.failing.includes('file')) return done({ error: { message: 'An internal error has occurred' } });
  if (++state.openFiles > 2) return done({ error: { message: 'Too many files are open.' } });
  const bytes = fileOf(state);
  // Smaller than asked for, so that even a small workbook comes in slices.
  const size = Math.min(sliceSize, 1000);
  const getSliceAsync = (index, sliced) =>
    sliced({ value: { data: [...bytes.subarray(index * size, (index + 1) * size)] } });
  const sliceCount = Math.ceil(bytes.length / size);
  return done({
    value: { size: bytes.length, sliceCount, getSliceAsync, closeAsync: () => state.openFiles-- },
  });
}

/** The clients on npm are older than notes, so a comment, which has all that we ask of a note, plays one. */
function addNotes({ Excel, OfficeExtension }) {
  if ('notes' in Excel.Worksheet.prototype) return;
  const { createPropertyObject } = OfficeExtension.BatchApiHelper;
  Object.defineProperty(Excel.Worksheet.prototype, 'notes', {
    get() {
      return createPropertyObject(Excel.CommentCollection, this, 'Notes', true, 4);
    },
  });
}

/** Returns the host's state, which tests read and change. */
export function installOffice(scope, settings = {}) {
  const { Office, OfficeExtension, OSF } = scope;
  const state: any = {
    platform: 'PC',
    apiVersion: 20,
    theme: '#FFFFFF',
    visibilityMode: 'Taskpane',
    /** How long custom functions take. */
    lateMs: 300,
    isBusy: false,
    isEditing: false,
    failing: [],
    sheets: [],
    events: new Set(),
    /** Each batch, with the client's own flag for whether it writes. */
    requests: [],
    log: [],
    created: [],
    actions: {},
    openFiles: 0,
    timesShown: 0,
    ...settings,
  };

  addNotes(scope);
  const { GenericEventRegistration, SessionBase } = OfficeExtension;
  GenericEventRegistration._testReadyImpl = async () => undefined;
  const send = (messageType, message, targetId = 'Workbook') =>
    pause(0).then(() =>
      GenericEventRegistration.getGenericEventRegistration()._handleRichApiMessage({
        entries: [
          { messageCategory: EVENT_CATEGORY, messageType, targetId, message: JSON.stringify(message) },
        ],
      }),
    );

  let timer;
  function recalculate(done) {
    state.isBusy = true;
    clearTimeout(timer);
    timer = setTimeout(() => {
      calculate(
        state.sheets.map(({ sheet }) => sheet),
        state,
      );
      state.isBusy = false;
      done();
    }, state.lateMs);
  }
  state.workbook = newWorkbookModel(state, send, recalculate);

  /** As the user would, and so with no request. */
  state.type = (rows, row = 0, column = 0) => {
    state.active.getRangeByIndexes(row, column, rows.length, rows[0].length).formulas = rows;
  };
  /** The workbook as it would be saved, and another in its place, given as lists of cells. */
  state.save = () => [...fileOf(state)];
  state.open = (sheets) => {
    const [first] = state.sheets;
    for (const { name, cells, merges } of sheets) {
      const { sheet } = state.workbook.worksheets.add(name === first.name ? `${name} ` : name);
      for (const [position, cell] of cells) setCell(sheet, position, cell);
      sheet.merges.push(...merges);
    }
    first.delete();
    state.sheets.forEach((worksheet, index) => (worksheet.sheet.name = sheets[index].name));
    state.sheets[0].activate();
  };
  state.setVisible = (isVisible) =>
    send(VISIBILITY_EVENT, { visibility: isVisible ? 'Visible' : 'Hidden' }, '');
  const runtime = {
    notifyActionHandlerReady: () => undefined,
    setAppRuntimeState: () => (state.timesShown++, state.setVisible(true)),
  };
  const execute = newWire(state.workbook, () => runtime);

  async function executeAsync(_, flags, { Body }) {
    const batch = JSON.parse(JSON.stringify(Body));
    const names = [...batch.Actions, ...Object.values<any>(batch.ObjectPaths)].map(({ Name }) => Name);
    state.requests.push({ isWrite: Boolean(flags & FLAGS.write), names: [...new Set(names)].join(' ') });
    while (state.isEditing && flags & FLAGS.waitsForCellEdit) await pause(20);
    return state.isEditing
      ? { ErrorCode: 'InvalidOperationInCellEditMode', ErrorMessage: 'Excel is in cell-editing mode.' }
      : { Body: execute(batch) };
  }
  SessionBase._overrideSession = Object.assign(new SessionBase(), {
    _resolveRequestUrlAndHeaderInfo: async () => null,
    _createRequestExecutorOrNull: () => ({ executeAsync }),
  });

  // These come from Office's start-up and its older API, which do not go through a session.
  const context = {
    platform: state.platform,
    diagnostics: { platform: state.platform, version: '16.0.1' },
    officeTheme: { bodyBackgroundColor: state.theme },
    document: { getFileAsync: (_, options, done) => getFileAsync(state, options, done) },
    requirements: {
      isSetSupported: (name, version) =>
        name !== 'ExcelApi' || Number(version.split('.')[1]) <= state.apiVersion,
    },
  };
  OSF._OfficeAppFactory.getContext = () => context;
  Office.onReady = async () => ({ host: 'Excel', addin: { visibilityMode: state.visibilityMode } });
  Office.actions.associate = (name, action) => (state.actions[name] = action);
  return state;
}
