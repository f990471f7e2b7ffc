import { FCC, ISED } from '../../src/engine';
import { readRadioTable } from '../../src/input/radio-table';
import { readAntennaRange } from '../../src/input/radio-table/antenna-list';
import { compareDesigns } from '../../src/jobs/compare';

const HEADER = ['Band', 'Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'];
const [WIFI, LORA] = [
  ['Wi-Fi', 2437, 20, 3],
  ['LoRa', 915, 20, 0],
];

const design = (rows, conditions = {}, header = HEADER, list?): any => ({
  name: 'design.csv',
  radios: readRadioTable([header, ...rows], list && readAntennaRange(list)),
  conditions: { distanceCm: 20, standards: [FCC], population: 'general', ...conditions },
});
/** 47 CFR 1.1310: 1 mW/cm² above 1500 MHz, and f/1500 below. */
const ratio = (eirpDbm, mhz) => 10 ** (eirpDbm / 10) / (4 * Math.PI * 400) / Math.min(mhz / 1500, 1);

it('gives the figure that changed, and each sum', () => {
  const found = compareDesigns(design([WIFI, LORA]), design([['Wi-Fi', 2437, 21, 3], LORA]));
  expect(found.changes).toEqual([{ what: 'Wi-Fi: Power (dBm)', before: 20, after: 21 }]);
  expect(found.standards).toMatchObject([
    {
      before: expect.closeTo(ratio(23, 2437) + ratio(20, 915), 9),
      after: expect.closeTo(ratio(24, 2437) + ratio(20, 915), 9),
    },
  ]);
  expect([found.rose, found.conclusion]).toEqual([true, 'Exposure rose.']);
});

it('sees no change in another order, unit or layout', () => {
  const header = ['Band', 'Gain (dBi)', 'Frequency (GHz)', 'Power (mW)', 'Tolerance (dB)'];
  const rows = [
    ['LoRa', 0, 0.915, 100, 0],
    ['Wi-Fi', 3, 2.437, 100, 0],
  ];
  expect(compareDesigns(design([WIFI, LORA]), design(rows, {}, header))).toMatchObject({
    changes: [],
    rose: false,
  });
});

it('lists what was added and removed, and tells rows of one name apart by their frequency', () => {
  const before = design([['LTE', 700, 23, 0], ['LTE', 1900, 23, 0], LORA]);
  const { changes } = compareDesigns(before, design([['LTE', 1900, 22, 0], ['LTE', 700, 23, 0], WIFI]));
  expect(changes).toEqual([
    { what: 'LTE at 1900 MHz: Power (dBm)', before: 23, after: 22 },
    { what: 'Wi-Fi: added', before: null, after: 'Frequency 2437 MHz, Power 20 dBm, Gain 3 dBi' },
    { what: 'LoRa: removed', before: 'Frequency 915 MHz, Power 20 dBm, Gain 0 dBi', after: null },
  ]);
});

it('follows a listed antenna into the radio that takes it', () => {
  const withGain = (gain) =>
    design([WIFI.slice(0, 3)], {}, HEADER.slice(0, 3), [
      ['Antenna', 'Gain (dBi)'],
      ['Whip', gain],
    ]);
  expect(compareDesigns(withGain(2), withGain(5))).toMatchObject({
    changes: [
      { what: 'Wi-Fi: Gain (dBi)', before: 2, after: 5 },
      { what: 'Antenna Whip: Gain (dBi)', before: 2, after: 5 },
    ],
    rose: true,
  });
});

it('says that it did not rise at less power or further off', () => {
  expect(compareDesigns(design([WIFI]), design([['Wi-Fi', 2437, 19, 3]], { distanceCm: 25 }))).toMatchObject({
    changes: [
      { what: 'Distance', before: '20 cm', after: '25 cm' },
      { before: 20, after: 19 },
    ],
    conclusion: 'The worst-case exposure did not rise.',
    rose: false,
  });
});

it('says the same of a portable device at less power, or with a radio renamed', () => {
  const portable = (name, dbm) => design([[name, 2440, dbm, 0]], { distanceCm: 0.5 });
  expect(compareDesigns(portable('BLE', 3), portable('BLE', 2)).rose).toBe(false);
  expect(compareDesigns(portable('BLE', 3), portable('Bluetooth', 3))).toMatchObject({
    changes: [{ what: 'Bluetooth: Name', before: 'BLE', after: 'Bluetooth' }],
    rose: false,
  });
});

describe('a sum that does not rise hides nothing', () => {
  const LOUDER = ['Wi-Fi', 2437, 21, 3];
  const measured = (row) => design([[...row, '0.8 W/kg']], { distanceCm: 0.5 }, [...HEADER, 'Evaluated']);
  const near = (...rows) => design(rows, { distanceCm: 0.5 }, [...HEADER, 'Evaluated']);
  const noted = (...note) => design([WIFI, [], note]);
  const together = { together: [['Wi-Fi', 'LoRa']] };
  const UNREAD = [...HEADER, 'Zorp (dB)'];

  it.each([
    [
      'workers’ limits',
      design([WIFI]),
      design([LOUDER], { population: 'occupational' }),
      /FCC: the sum of ratios is higher/,
    ],
    [
      'the public’s',
      design([WIFI], { population: 'occupational' }),
      design([WIFI]),
      /general population is now exposed/,
    ],
    [
      'a dropped standard',
      design([['A', 2437, 20, 0]], { standards: [FCC, ISED] }),
      design([['A', 1600, 20, 0]]),
      /ISED: the sum/,
    ],
    [
      'another method',
      design([['A', 2437, 20, 0]], { method: 'exemption' }),
      design([['A', 2437, 21, 0]]),
      /by the new method/,
    ],
    ['a nearer distance', design([WIFI]), design([['Wi-Fi', 2437, 0, 3]], { distanceCm: 10 }), /come nearer/],
    [
      'a row with no route',
      design([['A', 60_000, 10, 0]], { distanceCm: 0.01 }),
      design([['A', 60_000, 15, 0]], { distanceCm: 0.01 }),
      /no route gives a ratio for A/,
    ],
    [
      'an old measurement',
      measured(WIFI),
      measured(LOUDER),
      /Wi-Fi changed, and the figure that was measured/,
    ],
    [
      'an unread column',
      design([[...WIFI, 1]], {}, UNREAD),
      design([[...WIFI, 6]], {}, UNREAD),
      /open questions/,
    ],
    ['a new name', measured(WIFI), measured(['WLAN', 2437, 23, 3]), /A figure of WLAN is new/],
    [
      'a new name alone',
      measured(WIFI),
      measured(['Wi-Fi boosted', 2437, 20, 3]),
      /the figure that was measured/,
    ],
    ['a first measurement', near([...WIFI, '']), near([...LOUDER, '1.2 W/kg']), /A figure of Wi-Fi/],
    ['a lower one', measured(WIFI), near([...LOUDER, '0.79 W/kg']), /A figure of Wi-Fi/],
    ['a new note', noted(), noted('Minimum separation distance: 5 mm'), /open questions/],
    [
      'a radio in no combination',
      design([WIFI, LORA], together),
      design([WIFI, LORA, ['BLE', 2402, 5, 0]], together),
      /though BLE came in/,
    ],
    ['uncounted chains', design([WIFI]), design([['Wi-Fi MIMO', 2437, 20, 3]]), /One chain was counted/],
  ])('under %s', (_, before, after, reason) => {
    const { rose, reasons } = compareDesigns(before, after);
    expect([rose, reasons.join(' ')]).toEqual([true, expect.stringMatching(reason)]);
  });

  it.each([
    ['an unread column', design([[...WIFI, 6]], {}, UNREAD)],
    ['a row with no route', design([['A', 60_000, 10, 0]], { distanceCm: 0.01 })],
  ])('but a design with %s has not risen from itself', (_, same) => {
    expect(compareDesigns(same, same)).toMatchObject({ rose: false, changes: [] });
  });
});
