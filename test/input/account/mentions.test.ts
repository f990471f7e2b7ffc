import { mentionsIn } from '../../../src/input/account/mentions';

const found = (text) =>
  mentionsIn(text).map(({ value, unit, counts }) => `${value} ${unit?.symbol ?? counts ?? 'bare'}`);

it.each([
  ['Zorp of 3 dB', ['3 dB']],
  ['Zuschlag 2,5dB', ['2.5 dB']],
  ['另加3dB', ['3 dB']],
  ['between 1 to 3 dB', ['1 dB', '3 dB']],
  ['+2/-3 dB', ['2 dB']],
  ['a whip of -1.5 dBi, or a panel (9 dBd)', ['-1.5 dBi', '9 dBd']],
  ['zorp 20 %', ['20 %']],
  ['HE20 4TX', ['4 chains']],
  ['11n 2x2', ['2 chains']],
  ['4T4R', ['4 chains']],
  ['zorp ×2', ['2 things']],
  ['zorp x3', ['3 things']],
  ['4 zorps', ['4 bare']],
  ['zorp: 2.5', ['2.5 bare']],
  ['three of these', ['3 things']],
  ['zwei baugleiche Module', ['2 things']],
  ['两个模块', ['2 things']],
  ['FCC ID 2ABCD-GW1, with 6 dB more', ['6 dB']],
  ['keep 0.2 m away', ['0.2 m']],
])('finds the figures in %j', (text, figures) => expect(found(text)).toEqual(figures));

it.each([
  'Tested on 2025-03-18 at 09:40, and on 14 May',
  'Model TH-200W, sample S250412-03, firmware 1.4.2',
  'Under 47 CFR 1.1310 and 2.1091, Table 1',
  '802.11n20 at 2.4 and 5 GHz, 16-QAM, MCS 7',
  'FCC ID: 2ABCDHUB',
  'Contains FCC ID: 2AXYZ-BH200',
  'Channels 1, 6 and 11',
  '12 V, 1.5 A, 23 °C, 101 kPa, 54 Mbps',
  '120 x 80 x 30 mm',
  'S = P x G / (4 x pi x R^2)',
])('finds none in %j', (text) => expect(found(text)).toEqual([]));
