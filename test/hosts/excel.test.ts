/** The Excel adapter, through each of Microsoft's clients, over a stand-in whose custom functions finish late. */
import { JSDOM, VirtualConsole } from 'jsdom';
import { MAX_WAIT_MS } from '../../src/hosts/excel/calculation';
import { USUAL } from '../../src/jobs/device/earlier';
import { ACCESS_POINT } from '../../src/jobs/device/examples';
import { areaName, parseArea } from '../../src/sheet/address';
import { place, simpleLayout } from '../../src/sheet/layout';
import { cellAt } from '../../src/sheet/sheet';
import { withFreshModules } from '../support/afresh';
import { commentsOf, mirrorOf } from '../support/commented-workbook';
import { deviceSheets } from '../support/device-sheet';
import { pagesOf, standingAlone } from '../support/report';
import { eventually } from '../support/eventually';
import { CLIENTS, clientScript } from '../support/office-clients';
import { installOffice } from '../support/office-stand-in';
import { spreadsheetContract } from '../support/spreadsheet-contract';
import { at, sheetIn } from '../support/workbooks';

const report = standingAlone(ACCESS_POINT);

describe.each(Object.keys(CLIENTS))('on %s', (platform) => {
  let window, office, host;
  beforeAll(async () => {
    ({ window } = new JSDOM('<script src="https://localhost/office.js"></script>', {
      url: 'https://localhost/',
      runScripts: 'outside-only',
      virtualConsole: new VirtualConsole(),
    }));
    window.eval(clientScript(platform));
    for (const name of ['Office', 'Excel']) vi.stubGlobal(name, window[name]);
    // The adapter remembers the events that it has asked for.
    await withFreshModules(async () => {
      host = (await import('../../src/hosts/excel/excel-spreadsheet')).excelSpreadsheet;
    });
  });
  afterAll(() => (window.close(), vi.unstubAllGlobals()));

  const start = () => void (office = installOffice(window, { platform, lateMs: 20 }));
  const writes = () => office.requests.filter(({ isWrite }) => isWrite).map(({ names }) => names);

  describe('the contract', () => {
    beforeAll(start);
    spreadsheetContract(
      () => host,
      async (deliver) => (await deliver(), Buffer.from(office.created.at(-1), 'base64')),
    );
  });

  describe('Excel’s own ways', () => {
    beforeEach(start);

    it.each([
      [
        'a protected sheet',
        () => (office.sheets[0].protection.protected = true),
        /is protected, so nothing was changed/,
      ],
      ['a cell being edited', () => (office.isEditing = true), /Press Enter or Esc/],
      ['an old Excel', () => (office.apiVersion = 12), /too old.*ExcelApi 1.13/],
    ])('explains %s', (_, arrange, message) => {
      arrange();
      return expect(host.write('Sheet1', [{ position: at('A1'), value: 1 }])).rejects.toThrow(message);
    });

    it('explains a protected workbook', () => {
      office.workbook.protection.protected = true;
      return expect(host.addSheet(report)).rejects.toThrow(/structure is protected/);
    });

    it('gives the report its chart, highlights and page setup', async () => {
      expect(await host.addSheet(report)).toEqual([]);
      const logged = (path) => office.log.filter(([name]) => name === path).map(([, value]) => value);
      expect(logged('series.add')).toEqual(report.chart.series.map(({ name }) => name));
      const { columns, rows, titleRows } = report.print;
      expect(logged('pageLayout.setPrintArea').map(parseArea)).toEqual([
        { top: 0, left: 0, bottom: rows - 1, right: columns - 1 },
      ]);
      expect(logged('pageLayout.setPrintTitleRows')).toEqual([`1:${titleRows}`]);
      expect(logged('conditionalFormats.add().custom.rule.formula')).toEqual(
        report.highlights.map(({ formula }) => `=${formula}`),
      );
    });

    it('keeps a report whose chart and page setup fail, and says what is missing', async () => {
      office.failing = ['chart.axes', 'pageLayout'];
      expect(await host.addSheet(report)).toEqual(['its page setup', 'its chart']);
      expect(await host.sheetNames()).toEqual(['Sheet1', report.name]);
      expect(office.log).toContainEqual(['chart.delete']);
    });

    it('leaves no sheet behind if its cells cannot be written', async () => {
      office.failing = ['cells'];
      await expect(host.addSheet(report)).rejects.toThrow(/Excel refused/);
      expect(await host.sheetNames()).toEqual(['Sheet1']);
    });

    it('waits for functions that are #BUSY!, in a read, a peek and the file', async () => {
      office.lateMs = 300;
      for (const [dbm, mw, take] of [
        [10, 10, async () => ({ sheets: [await host.read('Sheet1')] })],
        [20, 100, async () => ({ sheets: [await host.peek('Sheet1')] })],
        [30, 1000, () => host.workbookBytes()],
      ] as const) {
        await host.write('Sheet1', [{ position: at('A1'), formula: `RF.DBM_TO_MW(${dbm})` }]);
        expect(office.selection.values).toEqual([['#BUSY!']]);
        expect(sheetIn(await take()).value('A1')).toBeCloseTo(mw);
      }
    });

    it('gives up on a function that never finishes, and names its cell', async () => {
      office.sheets[0].sheet.rows[1] = [{ formula: 'RF.DBM_TO_MW(20)', value: { error: '#BUSY!' } }];
      let now = 0;
      const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += MAX_WAIT_MS / 2));
      await expect(host.read('Sheet1')).rejects.toThrow(
        /still calculating A2 of "Sheet1".*reload the add-in/,
      );
      clock.mockRestore();
    });

    it('waits for a cell that keeps its old result while it is calculated', async () => {
      office.type([[10, '=RF.DBM_TO_MW(A1)']]);
      await host.read('Sheet1');
      Object.assign(office, { keepsOldValues: true, lateMs: 400 });
      office.type([[30]]);
      expect(office.active.getRangeByIndexes(0, 1, 1, 1).values).toEqual([[10]]);
      expect(cellAt(await host.peek('Sheet1'), at('B1')).value).toBeCloseTo(1000);
    });

    describe('when it never says that it is done', () => {
      let clock;
      beforeEach(() => {
        office.sheets[0].sheet.rows[0] = [{ formula: 'RF.DBM_TO_MW(20)', value: 1 }];
        let now = 0;
        clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += MAX_WAIT_MS / 4));
      });
      afterEach(() => clock.mockRestore());

      it.each([
        [{ calculationState: 'Calculating' }, /still calculating "Sheet1".*reload the add-in/],
        [{ calculationState: 'Pending', calculationMode: 'Manual' }, /set to Manual.*Press F9/],
      ])('refuses at %j', (state, message) => {
        Object.assign(office, state);
        return expect(host.read('Sheet1')).rejects.toThrow(message);
      });

      it('goes on at Pending, and marks the results as maybe stale', async () => {
        office.calculationState = 'Pending';
        expect((await host.read('Sheet1')).mayBeStale).toBe(true);
        office.calculationState = 'Done';
        expect((await host.read('Sheet1')).mayBeStale).toBeUndefined();
      });
    });

    it('explains a function that comes back as #NAME?, and leaves the cells as they were', async () => {
      office.type([["'=kept", 5]]);
      office.failing = ['names'];
      const entries = ['A1', 'B1'].map((name) => ({ position: at(name), formula: 'RF.DBM_TO_MW(20)' }));
      await expect(host.write('Sheet1', entries)).rejects.toThrow(
        /gave #NAME\?.*nothing was changed.*Turkish/,
      );
      await expect(host.addSheet(report)).rejects.toThrow(/gave #NAME\?/);
      expect([await host.sheetNames(), (await host.read('Sheet1')).rows]).toEqual([
        ['Sheet1'],
        [[{ value: '=kept' }, { value: 5 }]],
      ]);
    });

    it('keeps the fill of an empty box that is merged', async () => {
      const box = { value: null, style: { fill: '#FFFCEB' } };
      await host.addSheet({ ...simpleLayout('Form', [], [[box, box]]), merges: [parseArea('A1:B1')] });
      expect(office.active.fills.get('A1')).toBe('#FFFCEB');
    });

    it('writes a formula as one in a Text cell, and leaves other formats', async () => {
      const formats = ['@', '0.0'];
      office.sheets[0].sheet.rows.push(...formats.map((numberFormat) => [{ value: null, numberFormat }]));
      await host.write(
        'Sheet1',
        ['A1', 'A2'].map((name) => ({ position: at(name), formula: 'RF.DBM_TO_MW(20)' })),
      );
      await host.addSheet(simpleLayout('Own', [], [[{ value: null, formula: '1+1', numberFormat: '@' }]]));
      expect([(await host.read('Sheet1')).rows.flat(), (await host.read('Own')).rows.flat()]).toMatchObject([
        [
          { value: 100, numberFormat: undefined },
          { value: 100, numberFormat: '0.0' },
        ],
        [{ value: 2 }],
      ]);
    });

    it('keeps a report right where blanks arrive as 0', async () => {
      office.sendsZeros = true;
      const table = [
        ['Band', 'Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)', 'Radios'],
        ['A', 2437, 27, 12, null],
      ];
      const sheets = deviceSheets({ table, options: USUAL });
      for (const sheet of sheets) await host.addSheet(sheet);
      office.type([['=RF.DBM_TO_MW(ZZ1)']], 0, 300);
      const pages = await host.read(sheets[1].name);
      // 39 dBm over 4π·400 cm².
      expect([pages.rows[0][300].value, pagesOf(pages).results.FCC]).toMatchObject([
        1,
        { result: 'FAIL', sum: expect.closeTo(1.5803, 4) },
      ]);
    });

    it('follows edits, and stops, with nothing that the client flags as a write', async () => {
      const stop = await host.watch(() => undefined);
      office.type([
        [1, '=RF.DBM_TO_MW(A1:A2)'],
        ["'2", ''],
      ]);
      await host.read('Sheet1');
      expect(writes().at(-1)).toContain('GetMergedAreasOrNullObject');
      office.requests.length = 0;
      office.type([[10]]);
      expect(cellAt(await host.peek(await host.sheetInView()), at('B1')).value).toBeCloseTo(10);
      await stop();
      expect(office.events.has('DataChanged')).toBe(false);
      await (
        await host.watch(() => undefined)
      )();
      expect([office.requests.length > 5, writes()]).toEqual([true, []]);
    });

    it('keeps the merges that it read, until an edit could have changed them', async () => {
      let changes = 0;
      const after = async (edit) => {
        const before = changes;
        edit();
        await eventually(() => expect(changes).toBeGreaterThan(before));
        const { merges, areMergesUnknown } = await host.peek('Sheet1');
        return areMergesUnknown ? 'unknown' : merges.map(areaName);
      };
      const stop = await host.watch(() => changes++);
      office.sheets[0].sheet.merges.push(parseArea('A1:A2'));
      expect(await after(() => office.type([[1]]))).toBe('unknown');
      await host.read('Sheet1');
      expect(await after(() => office.type([[2]]))).toEqual(['A1:A2']);
      expect(await after(() => office.type([[3, 4]]))).toBe('unknown');
      await host.read('Sheet1');
      expect(await after(() => office.active.edited('RowInserted', '1:1'))).toBe('unknown');
      await stop();
    });

    it('peeks only once the user has finished editing a cell', async () => {
      office.isEditing = true;
      const peeking = host.peek('Sheet1');
      await eventually(() => expect(office.requests).not.toHaveLength(0));
      office.type([[7]]);
      office.isEditing = false;
      expect(cellAt(await peeking, at('A1')).value).toBe(7);
    });

    it('refuses a figure of which a part is struck through or raised', async () => {
      office.sheets[0].sheet.rows[0] = [
        { value: '2023', struck: null },
        { value: '201', raised: null },
        { value: '201 cm', raised: null },
        { value: '1 mW/cm2', raised: null },
        { value: 20 },
      ];
      const refused = { error: '#VALUE!', message: expect.stringMatching(/struck through or raised/) };
      expect((await host.peek('Sheet1')).rows[0].map(({ value }) => value)).toEqual([
        refused,
        refused,
        refused,
        '1 mW/cm2',
        20,
      ]);
    });

    it('names the cause when Excel will not hand over the file, and another way', () => {
      office.failing = ['file'];
      return expect(host.workbookBytes()).rejects.toThrow(
        /An internal error has occurred\. .*rf-exposure share/,
      );
    });

    it('closes each file that it opens', async () => {
      for (let count = 0; count < 3; count++) await host.workbookBytes();
      expect(office.openFiles).toBe(0);
    });

    it('offers downloads except on a Mac', () => expect(Boolean(host.download)).toBe(platform !== 'Mac'));

    it('reads a sheet too large for one reply in pieces, with more merges than one query lists', async () => {
      const [{ sheet }] = office.sheets;
      const progress = [];
      place(sheet, at('A1'), Array(3000).fill(Array(10).fill({ value: 'x'.repeat(100) })));
      for (let row = 1; row < 2000; row += 2)
        sheet.merges.push({ top: row, left: 0, bottom: row + 1, right: 0 });
      const { rows, merges } = await host.read('Sheet1', undefined, (share) => progress.push(share));
      expect([rows.flat().length, merges.length, progress.length]).toEqual([30_000, 1000, 3]);
    });

    it('tells of hidden rows and columns, and struck cells', async () => {
      const [{ sheet }] = office.sheets;
      place(sheet, at('A1'), Array(9).fill(Array(5).fill({ value: 1 })));
      place(sheet, at('B4'), [Array(2).fill({ value: 1, struck: true })]);
      Object.assign(sheet, { hiddenRows: new Set([2, 7, 8]), hiddenColumns: new Set([4]) });
      const { rows, hiddenRows, hiddenColumns } = await host.peek('Sheet1');
      expect([hiddenRows, hiddenColumns]).toEqual([new Set([2, 7, 8]), new Set([4])]);
      expect(rows.flat().flatMap(({ struck }, index) => (struck ? index : []))).toEqual([16, 17]);
    });
  });

  describe('comments', () => {
    const [NOTE, THREAD] = [
      ['B1', '3 dB'],
      ['D9', '6 dBi?\nNo\n8 dBi'],
    ];
    beforeEach(() => {
      start();
      office.type([['Power', 20]]);
      office.active.annotations = {
        comments: [{ position: at('D9'), content: '6 dBi?', replies: ['No', '8 dBi'] }],
        notes: [
          { position: at('B1'), authorName: 'Ann', content: 'Ann:\n3 dB' },
          { position: at('D9'), authorName: 'tc={1}', content: mirrorOf('6 dBi?', 'No', '8 dBi') },
        ],
      };
    });

    it('come with a read, and with a peek that sends no write', async () => {
      expect([commentsOf(await host.peek('Sheet1')), writes()]).toEqual([[NOTE, THREAD], []]);
      expect(commentsOf(await host.read('Sheet1'))).toEqual([NOTE, THREAD]);
    });

    it('are only those in the area', async () => {
      expect(commentsOf(await host.read('Sheet1', parseArea('C2:D9')))).toEqual([THREAD]);
      expect(await host.peek('Sheet1', parseArea('A1'))).not.toHaveProperty('comments');
    });

    it('are only the threaded ones in an Excel that cannot list notes', async () => {
      office.apiVersion = 17;
      expect(commentsOf(await host.read('Sheet1'))).toEqual([THREAD]);
    });

    it.each(['comments', 'notes'])('fail the read if Excel does not list its %s', async (kind) => {
      office.failing = [kind];
      await expect(host.read('Sheet1')).rejects.toMatchObject({ code: 'GeneralException' });
      await expect(host.peek('Sheet1')).rejects.toMatchObject({ code: 'GeneralException' });
    });

    it('are all placed, when they take several requests', async () => {
      const many = Array.from({ length: 1200 }, (_, row) => ({
        position: { row, column: 0 },
        text: `${row}`,
      }));
      const notes = many.map(({ position, text }) => ({ position, authorName: '', content: text }));
      office.active.annotations = { comments: [], notes };
      expect((await host.peek('Sheet1')).comments).toEqual(many);
    });
  });
});
