/**
 * A frequency in each row of each limit table, with the rule's own expression and its value to five digits, in V/m, A/m or
 * mW/cm². They were entered from the rules a second time, and worked out apart from the engine. Where two tables overlap,
 * the frequency is one at which that table is the lower.
 */
import type { Measure, Population } from '../../engine';

export interface LimitPoints {
  readonly standard: string;
  readonly population: Population;
  readonly clause: string;
  /** Of the expressions for S. */
  readonly densityUnit: string;
  readonly points: readonly ({ readonly mhz: number } & Partial<
    Record<Measure, readonly [law: string, value: number]>
  >)[];
}

export const LIMIT_POINTS: readonly LimitPoints[] = [
  {
    standard: 'FCC',
    population: 'general',
    clause: '47 CFR 1.1310, Table 1',
    densityUnit: 'mW/cm²',
    points: [
      { mhz: 1, E: ['614', 614], H: ['1.63', 1.63], S: ['100', 100] },
      { mhz: 20, E: ['824/f', 41.2], H: ['2.19/f', 0.1095], S: ['180/f^2', 0.45] },
      { mhz: 100, E: ['27.5', 27.5], H: ['0.073', 0.073], S: ['0.2', 0.2] },
      { mhz: 900, S: ['f/1500', 0.6] },
      { mhz: 5500, S: ['1', 1] },
    ],
  },
  {
    standard: 'FCC',
    population: 'general',
    clause: 'KDB 680106',
    densityUnit: 'mW/cm²',
    points: [
      { mhz: 0.05, E: ['83', 83], H: ['90', 90] },
      { mhz: 0.2, E: ['614', 614], H: ['1.63', 1.63] },
    ],
  },
  {
    standard: 'FCC',
    population: 'occupational',
    clause: '47 CFR 1.1310, Table 1',
    densityUnit: 'mW/cm²',
    points: [
      { mhz: 1, E: ['614', 614], H: ['1.63', 1.63], S: ['100', 100] },
      { mhz: 20, E: ['1842/f', 92.1], H: ['4.89/f', 0.2445], S: ['900/f^2', 2.25] },
      { mhz: 100, E: ['61.4', 61.4], H: ['0.163', 0.163], S: ['1', 1] },
      { mhz: 900, S: ['f/300', 3] },
      { mhz: 5500, S: ['5', 5] },
    ],
  },
  {
    standard: 'FCC',
    population: 'occupational',
    clause: 'KDB 680106',
    densityUnit: 'mW/cm²',
    points: [
      { mhz: 0.05, E: ['83', 83], H: ['90', 90] },
      { mhz: 0.2, E: ['614', 614], H: ['1.63', 1.63] },
    ],
  },
  {
    standard: 'ISED',
    population: 'general',
    clause: 'RSS-102 Issue 6, Table 7',
    densityUnit: 'W/m²',
    points: [
      { mhz: 15, E: ['27.46', 27.46], H: ['0.0728', 0.0728], S: ['2', 0.2] },
      { mhz: 40, E: ['58.07/f^0.25', 23.091], H: ['0.154/f^0.25', 0.061236], S: ['8.944/f^0.5', 0.14142] },
      { mhz: 100, E: ['22.06', 22.06], H: ['0.05852', 0.05852], S: ['1.291', 0.1291] },
      {
        mhz: 900,
        E: ['3.142·f^0.3417', 32.112],
        H: ['0.008335·f^0.3417', 0.085186],
        S: ['0.02619·f^0.6834', 0.27357],
      },
      { mhz: 60000, E: ['61.4', 61.4], H: ['0.163', 0.163], S: ['10', 1] },
      { mhz: 200000, E: ['0.158·f^0.5', 70.66], H: ['4.21e-4·f^0.5', 0.18828], S: ['6.67e-5·f', 1.334] },
    ],
  },
  {
    standard: 'ISED',
    population: 'general',
    clause: 'Safety Code 6, nerve stimulation',
    densityUnit: 'W/m²',
    points: [{ mhz: 0.05, E: ['83', 83], H: ['90', 90] }],
  },
  {
    standard: 'ISED',
    population: 'general',
    clause: 'Safety Code 6, heating',
    densityUnit: 'W/m²',
    points: [
      { mhz: 0.5, H: ['0.73/f', 1.46] },
      { mhz: 6.78, E: ['87/f^0.5', 33.412], H: ['0.73/f', 0.10767] },
    ],
  },
  {
    standard: 'ISED',
    population: 'occupational',
    clause: 'RSS-102 Issue 6, Table 8',
    densityUnit: 'W/m²',
    points: [
      { mhz: 15, E: ['61.4', 61.4], H: ['0.163', 0.163], S: ['10', 1] },
      { mhz: 40, E: ['129.8/f^0.25', 51.613], H: ['0.3444/f^0.25', 0.13695], S: ['44.72/f^0.5', 0.70709] },
      { mhz: 70, E: ['49.33', 49.33], H: ['0.1309', 0.1309], S: ['6.455', 0.6455] },
      { mhz: 900, E: ['15.60·f^0.25', 85.445], H: ['0.04138·f^0.25', 0.22665], S: ['0.6455·f^0.5', 1.9365] },
      { mhz: 60000, E: ['137', 137], H: ['0.364', 0.364], S: ['50', 5] },
      { mhz: 200000, E: ['0.354·f^0.5', 158.31], H: ['9.40e-4·f^0.5', 0.42038], S: ['3.33e-4·f', 6.66] },
    ],
  },
  {
    standard: 'ISED',
    population: 'occupational',
    clause: 'Safety Code 6, nerve stimulation',
    densityUnit: 'W/m²',
    points: [{ mhz: 0.05, E: ['170', 170], H: ['180', 180] }],
  },
  {
    standard: 'ISED',
    population: 'occupational',
    clause: 'Safety Code 6, heating',
    densityUnit: 'W/m²',
    points: [
      { mhz: 0.5, H: ['1.6/f', 3.2] },
      { mhz: 6.78, E: ['193/f^0.5', 74.121], H: ['1.6/f', 0.23599] },
    ],
  },
  {
    standard: 'ICNIRP1998',
    population: 'general',
    clause: '1999/519/EC Annex III, Table 2',
    densityUnit: 'W/m²',
    points: [
      { mhz: 0.05, E: ['87', 87], H: ['5', 5] },
      { mhz: 0.125, E: ['87', 87], H: ['5', 5] },
      { mhz: 0.5, E: ['87', 87], H: ['0.73/f', 1.46] },
      { mhz: 6.78, E: ['87/f^0.5', 33.412], H: ['0.73/f', 0.10767] },
      { mhz: 100, E: ['28', 28], H: ['0.073', 0.073], S: ['2', 0.2] },
      { mhz: 900, E: ['1.375·f^0.5', 41.25], H: ['0.0037·f^0.5', 0.111], S: ['f/200', 0.45] },
      { mhz: 5500, E: ['61', 61], H: ['0.16', 0.16], S: ['10', 1] },
    ],
  },
  {
    standard: 'ICNIRP1998',
    population: 'occupational',
    clause: 'ICNIRP 1998, Table 6',
    densityUnit: 'W/m²',
    points: [
      { mhz: 0.05, E: ['610', 610], H: ['24.4', 24.4] },
      { mhz: 0.08, E: ['610', 610], H: ['1.6/f', 20] },
      { mhz: 0.5, E: ['610', 610], H: ['1.6/f', 3.2] },
      { mhz: 6.78, E: ['610/f', 89.971], H: ['1.6/f', 0.23599] },
      { mhz: 100, E: ['61', 61], H: ['0.16', 0.16], S: ['10', 1] },
      { mhz: 900, E: ['3·f^0.5', 90], H: ['0.008·f^0.5', 0.24], S: ['f/40', 2.25] },
      { mhz: 5500, E: ['137', 137], H: ['0.36', 0.36], S: ['50', 5] },
    ],
  },
  {
    standard: 'ICNIRP2020',
    population: 'general',
    clause: 'ICNIRP 2020, Table 5',
    densityUnit: 'W/m²',
    points: [
      { mhz: 20, E: ['300/f^0.7', 36.847], H: ['2.2/f', 0.11] },
      { mhz: 100, E: ['27.7', 27.7], H: ['0.073', 0.073], S: ['2', 0.2] },
      { mhz: 900, E: ['1.375·f^0.5', 41.25], H: ['0.0037·f^0.5', 0.111], S: ['f/200', 0.45] },
      { mhz: 5500, S: ['10', 1] },
    ],
  },
  {
    standard: 'ICNIRP2020',
    population: 'general',
    clause: 'ICNIRP 2020, Table 8',
    densityUnit: 'W/m²',
    points: [{ mhz: 0.102, E: ['83', 83], H: ['21', 21] }],
  },
  {
    standard: 'ICNIRP2020',
    population: 'occupational',
    clause: 'ICNIRP 2020, Table 5',
    densityUnit: 'W/m²',
    points: [
      { mhz: 20, E: ['660/f^0.7', 81.063], H: ['4.9/f', 0.245] },
      { mhz: 100, E: ['61', 61], H: ['0.16', 0.16], S: ['10', 1] },
      { mhz: 900, E: ['3·f^0.5', 90], H: ['0.008·f^0.5', 0.24], S: ['f/40', 2.25] },
      { mhz: 5500, S: ['50', 5] },
    ],
  },
  {
    standard: 'ICNIRP2020',
    population: 'occupational',
    clause: 'ICNIRP 2020, Table 8',
    densityUnit: 'W/m²',
    points: [{ mhz: 0.102, E: ['170', 170] }],
  },
  {
    standard: 'ICNIRP2020_LOCAL',
    population: 'general',
    clause: 'ICNIRP 2020, Table 6',
    densityUnit: 'W/m²',
    points: [
      { mhz: 25, E: ['671/f^0.7', 70.496], H: ['4.9/f', 0.196] },
      { mhz: 100, E: ['62', 62], H: ['0.163', 0.163], S: ['10', 1] },
      { mhz: 900, E: ['4.72·f^0.43', 87.956], H: ['0.0123·f^0.43', 0.22921], S: ['0.058·f^0.86', 2.0141] },
      { mhz: 5500, S: ['40', 4] },
      { mhz: 60000, S: ['55/(f/1000)^0.177', 2.6646] },
      { mhz: 300000, S: ['20', 2] },
    ],
  },
  {
    standard: 'ICNIRP2020_LOCAL',
    population: 'general',
    clause: 'ICNIRP 2020, Table 8',
    densityUnit: 'W/m²',
    points: [{ mhz: 0.102, E: ['83', 83], H: ['21', 21] }],
  },
  {
    standard: 'ICNIRP2020_LOCAL',
    population: 'occupational',
    clause: 'ICNIRP 2020, Table 6',
    densityUnit: 'W/m²',
    points: [
      { mhz: 25, E: ['1504/f^0.7', 158.01], H: ['10.8/f', 0.432] },
      { mhz: 100, E: ['139', 139], H: ['0.36', 0.36], S: ['50', 5] },
      { mhz: 900, E: ['10.58·f^0.43', 197.16], H: ['0.0274·f^0.43', 0.51059], S: ['0.29·f^0.86', 10.07] },
      { mhz: 5500, S: ['200', 20] },
      { mhz: 60000, S: ['275/(f/1000)^0.177', 13.323] },
      { mhz: 300000, S: ['100', 10] },
    ],
  },
  {
    standard: 'ICNIRP2020_LOCAL',
    population: 'occupational',
    clause: 'ICNIRP 2020, Table 8',
    densityUnit: 'W/m²',
    points: [{ mhz: 0.102, E: ['170', 170], H: ['80', 80] }],
  },
  {
    standard: 'ARPANSA',
    population: 'general',
    clause: 'RPS S-1, Table 4',
    densityUnit: 'W/m²',
    points: [
      { mhz: 20, E: ['300/f^0.7', 36.847], H: ['2.2/f', 0.11] },
      { mhz: 100, E: ['27.7', 27.7], H: ['0.073', 0.073], S: ['2', 0.2] },
      { mhz: 900, E: ['1.375·f^0.5', 41.25], H: ['0.0037·f^0.5', 0.111], S: ['f/200', 0.45] },
      { mhz: 5500, S: ['10', 1] },
    ],
  },
  {
    standard: 'ARPANSA',
    population: 'general',
    clause: 'RPS S-1, Table 7',
    densityUnit: 'W/m²',
    points: [{ mhz: 0.102, E: ['83', 83], H: ['21', 21] }],
  },
  {
    standard: 'ARPANSA',
    population: 'occupational',
    clause: 'RPS S-1, Table 4',
    densityUnit: 'W/m²',
    points: [
      { mhz: 20, E: ['660/f^0.7', 81.063], H: ['4.9/f', 0.245] },
      { mhz: 100, E: ['61', 61], H: ['0.16', 0.16], S: ['10', 1] },
      { mhz: 900, E: ['3·f^0.5', 90], H: ['0.008·f^0.5', 0.24], S: ['f/40', 2.25] },
      { mhz: 5500, S: ['50', 5] },
    ],
  },
  {
    standard: 'ARPANSA',
    population: 'occupational',
    clause: 'RPS S-1, Table 7',
    densityUnit: 'W/m²',
    points: [{ mhz: 0.102, E: ['170', 170] }],
  },
  {
    standard: 'IEEE2019',
    population: 'general',
    clause: 'IEEE C95.1-2019, Table 7',
    densityUnit: 'W/m²',
    points: [
      { mhz: 0.5, E: ['614', 614], H: ['16.3/f', 32.6], S: ['1000', 100] },
      { mhz: 20, E: ['823.8/f', 41.19], H: ['16.3/f', 0.815], S: ['1800/f^2', 0.45] },
      { mhz: 70, E: ['27.5', 27.5], H: ['158.3/f^1.668', 0.13239], S: ['2', 0.2] },
      { mhz: 200, E: ['27.5', 27.5], H: ['0.0729', 0.0729], S: ['2', 0.2] },
      { mhz: 900, S: ['f/200', 0.45] },
      { mhz: 5500, S: ['10', 1] },
    ],
  },
  {
    standard: 'IEEE2019',
    population: 'occupational',
    clause: 'IEEE C95.1-2019, Table 8',
    densityUnit: 'W/m²',
    points: [
      { mhz: 0.5, E: ['1842', 1842], H: ['16.3/f', 32.6], S: ['9000', 900] },
      { mhz: 20, E: ['1842/f', 92.1], H: ['16.3/f', 0.815], S: ['9000/f^2', 2.25] },
      { mhz: 70, E: ['61.4', 61.4], H: ['16.3/f', 0.23286], S: ['10', 1] },
      { mhz: 200, E: ['61.4', 61.4], H: ['0.163', 0.163], S: ['10', 1] },
      { mhz: 900, S: ['f/40', 2.25] },
      { mhz: 5500, S: ['50', 5] },
    ],
  },
  {
    standard: 'JAPAN',
    population: 'general',
    clause: 'Radio Act regulations, Art. 21-3',
    densityUnit: 'mW/cm²',
    points: [
      { mhz: 1, E: ['275', 275], H: ['2.18/f', 2.18] },
      { mhz: 20, E: ['824/f', 41.2], H: ['2.18/f', 0.109] },
      { mhz: 100, E: ['27.5', 27.5], H: ['0.0728', 0.0728], S: ['0.2', 0.2] },
      { mhz: 900, E: ['1.585·f^0.5', 47.55], H: ['f^0.5/237.8', 0.12616], S: ['f/1500', 0.6] },
      { mhz: 5500, E: ['61.4', 61.4], H: ['0.163', 0.163], S: ['1', 1] },
    ],
  },
  {
    standard: 'JAPAN',
    population: 'occupational',
    clause: 'Japan, controlled environment',
    densityUnit: 'mW/cm²',
    points: [
      { mhz: 1, E: ['614', 614], H: ['4.9/f', 4.9] },
      { mhz: 20, E: ['1842/f', 92.1], H: ['4.9/f', 0.245] },
      { mhz: 100, E: ['61.4', 61.4], H: ['0.163', 0.163], S: ['1', 1] },
      { mhz: 900, E: ['3.54·f^0.5', 106.2], H: ['f^0.5/106', 0.28302], S: ['f/300', 3] },
      { mhz: 5500, E: ['137', 137], H: ['0.365', 0.365], S: ['5', 5] },
    ],
  },
  {
    standard: 'CHINA',
    population: 'general',
    clause: 'GB 8702-2014, Table 1',
    densityUnit: 'W/m²',
    points: [
      { mhz: 1, E: ['40', 40], H: ['0.1', 0.1], S: ['4', 0.4] },
      { mhz: 20, E: ['67/f^0.5', 14.982], H: ['0.17/f^0.5', 0.038013], S: ['12/f', 0.06] },
      { mhz: 900, E: ['12', 12], H: ['0.032', 0.032], S: ['0.4', 0.04] },
      { mhz: 5500, E: ['0.22·f^0.5', 16.316], H: ['0.00059·f^0.5', 0.043756], S: ['f/7500', 0.073333] },
      { mhz: 60000, E: ['27', 27], H: ['0.073', 0.073], S: ['2', 0.2] },
    ],
  },
];
