/**
 * Whatever is done to a device, the pane, the report, the Word file and the command on the saved file give the same
 * result and identity, or the report says that it must be updated. Each is held to a model that is worked out here.
 */
import fc from 'fast-check';
import { openFile } from '../../src/formats/open-file';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { downloadOf, startBrowser } from '../support/browser';
import { cli, scratch } from '../support/cli';
import { rowOf } from '../support/device-sheet';
import { inSandbox, overStandIn } from '../support/engineer';
import { CLIENTS } from '../support/office-clients';
import { pagesOf } from '../support/report';

const SEED = Number(process.env.FUZZ_SEED ?? 11);
const KINDS = [
  'power',
  'append',
  'insert',
  'delete',
  'distance',
  'standard',
  'population',
  'identity',
  'own line',
  'rename',
  'update',
  'reopen',
];

/** In mW/cm², from 1.5 to 6 GHz: 47 CFR 1.1310, Table 1, and RSS-102's reference levels. */
const LIMITS = {
  FCC: { General: () => 1, Occupational: () => 5 },
  ISED: { General: (mhz) => 0.002619 * mhz ** 0.6834, Occupational: (mhz) => 0.06455 * mhz ** 0.5 },
};

function expectedOf({ radios, distanceCm, standards, population }) {
  return standards.map((name) => {
    const ratios = radios.map(
      ({ dbm, mhz }) => 10 ** (dbm / 10) / (4 * Math.PI * distanceCm ** 2) / LIMITS[name][population](mhz),
    );
    const sum = ratios.reduce((a, b) => a + b);
    return { name, sum, result: sum > 1 ? 'FAIL' : 'PASS' };
  });
}

/** To the digits that are printed. */
const relativeTo = (expected, shown) =>
  shown.map(({ name, result, sum }, index) => ({
    name,
    result,
    isSame: Math.abs(sum / expected[index]?.sum - 1) < 0.02,
  }));

let site;
beforeAll(async () => (site = await startBrowser()));
afterAll(() => site.stop());

async function run(first, rounds, canSaveWord = true) {
  let user = first;
  const model = {
    radios: [],
    distanceCm: 20,
    standards: ['FCC'],
    population: 'General',
    identity: { 'FCC ID': '' },
  };
  const names = { device: 'Device', report: 'RF exposure' };
  const savedSheet = (bytes, name) => openWorkbook(bytes).sheets.find((sheet) => sheet.name === name);
  let device;
  const radioRow = ({ band }) => rowOf(device, band);
  const typeRadio = (row, radio) => {
    model.radios.push(radio);
    return user.type(names.device, row, 0, [radio.band, null, radio.dbm, null, 0, null, radio.mhz]);
  };

  async function update() {
    await user.press((await user.offers('Insert report')) ? 'Insert report' : 'Update report');
    await user.pane.getByText(/^The report (is on the new sheet|on .* is up to date)/).waitFor();
  }

  const steps = {
    power({ pick, dbm }) {
      const radio = Object.assign(model.radios[pick % model.radios.length], { dbm });
      return user.type(names.device, radioRow(radio), 2, [dbm]);
    },
    // Under the last, or after a blank row.
    async append({ pick, radio }) {
      const row = Math.max(...model.radios.map(radioRow)) + 1 + (pick % 2);
      for (let free = rowOf(device, 'Antennas'); free <= row; free++)
        await user.insertRow(names.device, rowOf(device, 'Antennas'));
      await typeRadio(row, radio);
    },
    async insert({ pick, radio }) {
      const row = radioRow(model.radios[pick % model.radios.length]);
      await user.insertRow(names.device, row);
      await typeRadio(row, radio);
    },
    delete: ({ pick }) =>
      model.radios.length > 1 &&
      user.deleteRow(names.device, radioRow(model.radios.splice(pick % model.radios.length, 1)[0])),
    async distance({ pick }) {
      model.distanceCm = 20 + (pick % 15);
      if (pick % 2) return user.type(names.device, rowOf(device, 'Distance (cm)'), 1, [model.distanceCm]);
      await user.pane.getByLabel(/^Distance/).fill(String(model.distanceCm));
      return user.page.keyboard.press('Enter');
    },
    standard() {
      model.standards = model.standards.length > 1 ? ['FCC'] : ['FCC', 'ISED'];
      return user.pane.getByLabel('ISED', { exact: true }).click();
    },
    population() {
      model.population = model.population === 'General' ? 'Occupational' : 'General';
      return user.type(names.device, rowOf(device, 'Population'), 1, [model.population]);
    },
    identity: ({ pick }) =>
      user.type(names.device, rowOf(device, 'FCC ID'), 1, [(model.identity['FCC ID'] = `2ABCD-X${pick}`)]),
    async 'own line'({ index }) {
      await user.insertRow(names.device, rowOf(device, 'Model'));
      await user.type(names.device, rowOf(device, 'Model'), 0, [
        `HVIN ${index}`,
        (model.identity[`HVIN ${index}`] = `GW-${index}`),
      ]);
    },
    async rename({ pick, index }) {
      const which = pick % 2 ? 'device' : 'report';
      await user.rename(names[which], (names[which] = `Our ${which} ${index}`));
    },
    update,
    async reopen() {
      user = await user.reopen(await user.save());
      // The stand-in opens on the first sheet.
      if (await user.offers(`Go to "${names.device}"`)) await user.press(`Go to "${names.device}"`);
    },
  };

  const seen = { followed: 0, stopped: 0, results: new Set() };
  async function check(step) {
    const expected = expectedOf(model);
    const agrees = (what, shown) =>
      expect([step, what, relativeTo(expected, shown)]).toEqual([step, what, relativeTo(expected, expected)]);
    const showsIdentity = (what, { beside }) =>
      expect([
        step,
        what,
        Object.entries(model.identity).filter(([label, text]) => text && beside(label)?.value !== text),
      ]).toEqual([step, what, []]);
    const onPages = ({ results }) =>
      Object.entries<any>(results).map(([name, { result, sum }]) => ({ name, result, sum: Number(sum) }));

    // Once rows have moved, Excel no longer tells the pane which cells are merged.
    await user.settle();
    if (await user.pane.getByText('may have been pasted, moved or merged').isVisible())
      await user.press('Use selection');
    const verdicts = (await user.verdicts()).map((line) => /^(\w+): (\w+), ([\d.]+) %/.exec(line));
    agrees(
      'pane',
      verdicts.map(([, name, result, percent]) => ({ name, result, sum: percent / 100 })),
    );

    const bytes = await user.save();
    device = savedSheet(bytes, names.device);
    const report = pagesOf(savedSheet(bytes, names.report));
    const isStopped = report.text.includes('this report must be updated');
    const command = cli(['report', scratch('saved.xlsx', bytes), '--json']).json();
    agrees(
      'command',
      command.standards.map(({ standard, result, ratio }) => ({ name: standard, result, sum: ratio })),
    );
    const told = [
      await user.pane.getByText('The report must be updated').isVisible(),
      /must be updated/.test(command.warnings.join()),
    ];
    expect([step, ...told]).toEqual([step, isStopped, isStopped]);
    if (isStopped) expect([step, report.text.match(/PASS|complies with/g)]).toEqual([step, null]);
    else {
      agrees('report', onPages(report));
      showsIdentity('report', report);
    }
    expect([step, openWorkbook(bytes).sheets.map(({ name }) => name)]).toEqual([
      step,
      ['Sheet1', names.device, names.report],
    ]);
    seen[isStopped ? 'stopped' : 'followed']++;
    for (const { result } of expected) seen.results.add(result);
    if (!canSaveWord) return isStopped;

    const word = pagesOf(
      (await openFile(await downloadOf(user.page, () => user.press('Save as Word')), 'report.docx'))
        .sheets[0],
    );
    agrees('Word', onPages(word));
    showsIdentity('Word', word);
    return isStopped;
  }

  await user.press('New device');
  await user.pane.getByText('type a row for each band').waitFor();
  device = savedSheet(await user.save(), names.device);
  await typeRadio(rowOf(device, 'Radios') + 2, { band: 'Link', dbm: 30, mhz: 2440 });
  await update();
  await check('the start');

  const round = fc.tuple(
    fc.shuffledSubarray(KINDS, { minLength: KINDS.length }),
    fc.array(fc.record({ pick: fc.nat(999), dbm: fc.integer({ min: 24, max: 38 }) }), {
      minLength: KINDS.length,
    }),
  );
  const plan = fc
    .sample(fc.noBias(round), { seed: SEED, numRuns: rounds })
    .flatMap(([kinds, picks]) => kinds.map((kind, at) => ({ kind, ...picks[at] })));
  for (const [index, { kind, pick, dbm }] of plan.entries()) {
    await steps[kind]({
      index,
      pick,
      dbm,
      radio: {
        band: `Link ${String.fromCharCode(97 + (index % 26))}${'x'.repeat(index / 26)}`,
        dbm,
        mhz: 2000 + 3 * pick,
      },
    });
    const isStopped = await check(`${index}: ${kind}`);
    if (kind === 'update') expect([index, isStopped]).toEqual([index, false]);
    // Most of the time, so that the next step starts from a report that follows.
    if (isStopped && pick % 3 > 0) await update();
  }
  expect([user.page.errors, user.page.outside]).toEqual([[], []]);
  expect([seen.followed > rounds, seen.stopped > rounds, seen.results.has('FAIL')]).toEqual([
    true,
    true,
    true,
  ]);
  await user.page.close();
}

it('in the sandbox', async () => run(await inSandbox(site), Number(process.env.FUZZ_ROUNDS ?? 2)), 900_000);

it.each(Object.keys(CLIENTS))(
  'through the Office.js adapter, on %s',
  async (platform) =>
    run(await overStandIn(site, platform), Number(process.env.FUZZ_ROUNDS ?? 1), platform !== 'Mac'),
  900_000,
);
