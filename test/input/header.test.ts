import fc from 'fast-check';
import { readHeader } from '../../src/input/header';
import { ALL_ROLES } from '../../src/input/vocabulary/kinds';
import { figureText, HEADERS, seeded } from '../support/arbitraries';

/** Spellings seen in filed exhibits and manuals, by role and unit. */
const SPELLINGS = {
  frequency: [
    'Frequency',
    'Frequencies',
    'Center Frequency',
    'Prediction frequency',
    'Highest Operating Frequency',
    'Frequency of Operation',
  ],
  'frequency MHz': [
    'Frequency(MHz)',
    'Frequency range (MHz)',
    'Transmit Frequencies (MHz)',
    'Channel (MHz)',
    'Channel Freq. (MHz)',
    'Frequency (㎒)',
    'freq_mhz',
    'f [MHz]',
    'Frequency / MHz',
  ],
  'frequency GHz': ['Frequency (Ghz)', 'Freq(ghz)'],
  'band GHz': ['Band (GHz)'],
  power: ['Input Power to Antenna', 'Max tune-up power', 'Output Power per Tx/Rx', 'Power w/ tune-up'],
  'power dBm': [
    'Maximum peak output power (dBm)',
    'Tx Power (dBm) per antenna',
    'Tune up tolerance (dBm)',
    'Max Target Power (dBm)',
    'powerDbm',
    'Power/dBm',
  ],
  'power mW': [
    'Output Power (mW)',
    'Power Out Setting (mW)',
    'Max. tune-up tolerance (mW)',
    'Power in mW',
    'POWER (MW)',
    'P/mW',
  ],
  'power W': [
    'Max Conducted Power (W)',
    'P (Watt)',
    'P burst (W)',
    'Tx Burst (W)',
    'Power/W',
    'Power (W, peak)',
  ],
  'tolerance dB': ['Tolerance (dB)', 'Tune-up tolerance (dB)', 'Power tolerance (dB)'],
  gain: ['Antenna gain(typical)', 'G'],
  'gain dBi': ['Max Antenna Gain(dBi)', 'ANT Gain (dBi)', 'Effective Antenna Gain (dBi)', 'DG (dBi)'],
  'gain dB': ['AntGain(db)', 'G (dB)'],
  'gain numeric': [
    'Directional AntennaGain (Numeric)',
    'Antenna Gain (linear)',
    'Gain Ratio',
    'Numeric gain',
  ],
  'arrayGain dB': ['Beamforming gain (dB)'],
  'loss dB': ['Cable Loss (dB)', 'Tx Loss (dB)'],
  loss: ['Cable Losses'],
  chains: ['Number of Antennas (MIMO)', 'No. of Antennas'],
  radios: ['Radios', '# of TxRx (Correction)', 'Number of radios'],
  duty: ['Duty Cycle', 'Duty factor'],
  'duty %': ['Duty Cycle (%)', 'Transmitter Duty Cycle %'],
  'duty numeric': ['Duty Cycle (linear)'],
  distance: ['Prediction distance', 'Min Separation', 'R', 'r'],
  'distance mm': ['Min. Distance (mm)', 'Min Separation distance (mm)'],
  safeDistance: ['MPE minimum distance'],
  'safeDistance cm': ['Safe Distance (cm)', 'Distance where Pd = limit (cm)'],
  'safeDistance m': ['Minimum Safe Distance (Meters)', 'Compliance Boundary (m)'],
  'distance m': ['d (m)'],
  'safeDistance ft': ['Minimum Safe Distance (Feet)'],
  'statedDistance m': ['Recommended Distance (m)'],
  'eirp mW': ['EIRP(mW)', 'Calculated EIRP (mw)', 'E.I.R.P. (mW)'],
  'eirp dBm': ['Radiated (EIRP) dBm', 'Maximum EIRP (dBm)'],
  'eirp dBW': ['Derived Total EIRP (dBW)'],
  'eirp W': ['Point Source Total EIRP (watts)', 'PG (W)'],
  'erp W': ['ERP (W)', 'Effective radiated power (W)'],
  'cap dBm': ['Cap (dBm)', 'EIRP cap (dBm)'],
  density: ['Pd at 20cm', 'Evaluation result at 20cm', 'MPE', 'Radiation Level'],
  'density mW/cm²': [
    'Power Density (S) (mW/cm2)',
    'Power Density at 20 cm (mW/cm2)',
    'Maximum power density (mW/cm^2)',
  ],
  'density W/m²': ['Power Density (W/m2) @ 20 cm', 'S @ 20 cm (W/ m2)'],
  limit: ['Limit', 'FCC MPE Limit', 'ISED Limit', 'Limit of Power Density (S)', 'Requriment'],
  'limit mW/cm²': ['MPE Limit (mW/cm2)', 'Power Density Limit (mW/cm2)'],
  ratio: ['MPE ratio', 'Ratio to limit'],
  'ratio %': ['% of limit'],
  'margin dB': ['Margin of Compliance (in dB)'],
  margin: ['Power Compliance Margin'],
  'maxGain dBi': ['Maximum allowable antenna gain (dBi)'],
  verdict: ['Test Result', 'RESULT', 'Hazard Assessment'],
  exclusiveGroup: ['Exclusive group'],
  ignored: ['Group', 'Channel', 'Antenna', 'Power setting', 'Value', 'Notes'],
  threshold: ['Calc. thresholds'],
  'threshold mW': ['SAR Limitation (mW)'],
  'threshold dBm': ['Limit (dBm)', 'EIRP limit (dBm)'],
};

it.each(Object.entries(SPELLINGS).flatMap(([meaning, texts]) => texts.map((text) => [text, meaning])))(
  'takes %j for %s',
  (text, meaning) => {
    const { role, unit, unitProblem } = readHeader(text);
    expect([[role, unit?.symbol].filter(Boolean).join(' '), unitProblem]).toEqual([meaning, undefined]);
  },
);

it('finds the distance in a header', () => {
  expect(
    ['Pd at 20cm', 'S @ 0.5 m (W/m2)', 'Power density (25 cm)'].map((text) => readHeader(text).atDistanceCm),
  ).toEqual([20, 50, 25]);
});

it('does not take a spectral density for a power', () =>
  expect(readHeader('Power (dBm/MHz)').role).toBe('ignored'));

it.each(['Maximum measured power (dBm) or (dBµV/m)', 'Power (MW)', 'Power (mV)'])(
  'doubts the unit of %j',
  (text) => expect(readHeader(text).unitProblem).toEqual(expect.any(String)),
);

it('gives any text a role', () =>
  fc.assert(
    fc.property(figureText, fc.constantFrom(...HEADERS, 'at', '@'), figureText, (...parts) =>
      ALL_ROLES.includes(readHeader(parts.join(' ')).role),
    ),
    seeded(5000),
  ));

it.each([
  ['Sendeleistung (dBm)', 'power'],
  ['Fréquence', 'frequency'],
  ['天线增益', 'gain'],
  ['PIRE (dBm)', 'eirp'],
  ['EIRP máxima (dBm)', 'eirp'],
  ['Puissance apparente rayonnée (dBm)', 'erp'],
  ['Sicherheitsabstand (m)', 'safeDistance'],
  ['周波数帯', 'band'],
  ['Режим', 'mode'],
])('takes %j, in another language, for %s', (text, role) => expect(readHeader(text).role).toBe(role));

it.each([
  ['Zorp (dB) [extra gain]', { role: 'arrayGain', by: 'answer' }],
  ['Zorp [Chains]', { role: 'chains' }],
  ['Power (dBm) [unused]', { role: 'ignored', by: 'answer' }],
  ['Zorp [safe distance]', { role: 'safeDistance' }],
  [
    'Total power (dBm) [per antenna]',
    { role: 'power', name: expect.stringMatching(/^ *power per antenna$/) },
  ],
  ['Gain (dB) [dBd]', { role: 'gain', unit: { symbol: 'dBd' }, unitProblem: undefined }],
  ['Zorp [W] [power]', { role: 'power', unit: { symbol: 'W' } }],
  ['Zorp [blarg]', { role: 'ignored', by: undefined }],
])('reads the answer in %j', (text, header) => expect(readHeader(text)).toMatchObject(header));
