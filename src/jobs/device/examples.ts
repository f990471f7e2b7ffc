/** Sheets to start from. */
import { FCC, ICNIRP1998, ISED } from '../../engine';
import type { CellValue, Matrix } from '../../input/cell';
import { readRadioTable } from '../../input/radio-table';
import { type Stated, withDetails } from '../../reading/particulars';
import { INK, NOTE_COLOR } from '../../sheet/document/document';
import { fillInResults } from '../../sheet/formula/calculator';
import { type Layout, simpleLayout, type Style, type StyledCell } from '../../sheet/layout';
import { newDevice } from './index';

export interface ExampleDevice {
  readonly name: string;
  readonly description: string;
  readonly table: Matrix;
  readonly options: Stated;
}

/** From the product's FCC exposure exhibit, which gives one power for each radio, whatever its number of chains. */
export const ACCESS_POINT: ExampleDevice = {
  name: 'Access point',
  description: 'An eight-radio Wi-Fi access point, from its FCC filing',
  options: { distanceCm: 25, maxRadios: 8, standards: [FCC], population: 'general' },
  table: [
    ['Band', 'Frequency (MHz)', 'Mode', 'Radios', 'Combined chain power (dBm)', 'Gain (dBi)', 'Cap (dBm)'],
    ['2.4 GHz', '2400-2483.5', '802.11b 1x MISO', 3, 19.5, 3, null],
    ['2.4 GHz', '2400-2483.5', '802.11g 1x MISO', 3, 18.4, 3, null],
    ['2.4 GHz', '2400-2483.5', '802.11b 3x MIMO', 2, 23.7, 7.77, null],
    ['2.4 GHz', '2400-2483.5', '802.11b 3x MIMO', 3, 23.5, 7.77, null],
    ['2.4 GHz', '2400-2483.5', '802.11g 3x MIMO', 3, 22.9, 7.77, null],
    ['2.4 GHz', '2400-2483.5', '802.11n20 3x MIMO', 3, 23, 3, null],
    ['2.4 GHz', '2400-2483.5', '802.11n40 3x MIMO', 1, 22.6, 3, null],
    ['5.7 GHz', '5725-5850', '802.11a 1x MISO', 5, 15.1, 6, null],
    ['5.7 GHz', '5725-5850', '802.11a 2x MIMO', 5, 17.5, 9, null],
    ['5.7 GHz', '5725-5850', '802.11n20 2x MIMO', 5, 17.4, 6, null],
    ['5.7 GHz', '5725-5850', '802.11n40 2x MIMO', 2, 17.2, 6, null],
    ['5.15 GHz', '5150-5250', '802.11a 1x MISO', 4, 16.3, 6, 23],
    ['5.15 GHz', '5150-5250', '802.11a 2x MIMO', 4, 13.3, 9, 23],
    ['5.15 GHz', '5150-5250', '802.11n20 2x MIMO', 4, 16.7, 6, 23],
    ['5.15 GHz', '5150-5250', '802.11n40 2x MIMO', 1, 16.7, 6, 23],
    ['5.15 GHz', '5150-5250', '802.11n40 2x MIMO', 2, 13.6, 6, 23],
  ],
};

export const GATEWAY: ExampleDevice = {
  name: 'Gateway',
  description: 'Invented device: an LTE, Wi-Fi and Bluetooth gateway',
  options: { distanceCm: 20, standards: [FCC, ISED, ICNIRP1998], population: 'general' },
  table: [
    ['Band', 'Transmitter', 'Mode', 'Frequency (MHz)', 'Power (dBm)', 'Tolerance (dB)', 'Gain (dBi)', 'Duty'],
    ['LTE', null, 'Band 12', '699-716', 23, 1, 2, null],
    ['LTE', null, 'Band 5', '824-849', 23, 1, 2.5, null],
    ['LTE', null, 'Band 2', '1850-1910', 23, 1, 4, null],
    ['2.4 GHz', 'Wi-Fi', '802.11b', '2412-2462', 20, 1.5, 3, null],
    ['2.4 GHz', 'Wi-Fi', '802.11n', '2412-2462', 18, 1.5, 3, null],
    ['2.4 GHz', 'Bluetooth', 'LE', '2402-2480', 8, 1, 3, '85%'],
    ['5 GHz', null, '802.11ac', '5180-5825', 19, 1.5, 4.5, null],
  ],
};

export const HANDHELD: ExampleDevice = {
  name: 'Handheld',
  description: 'Invented device: a LoRa and Bluetooth handheld',
  options: { distanceCm: 1, standards: [FCC, ISED], population: 'general', together: [['LoRa', 'BLE']] },
  table: [
    ['Band', 'Frequency (MHz)', 'Power (dBm)', 'Tolerance (dB)', 'Gain (dBi)'],
    ['LoRa', '902-928', 9, 1, -1],
    ['BLE', '2402-2480', 3, 1, 0.5],
  ],
};

export const CHARGER: ExampleDevice = {
  name: 'Charger',
  description: 'Invented device: a 15 W wireless charger',
  options: { distanceCm: 15, standards: [FCC, ISED], population: 'general' },
  table: [
    ['Mode', 'Frequency (kHz)', 'Position', 'Battery', 'Distance (cm)', 'E-field (V/m)', 'H-field (A/m)'],
    ['Qi 15 W', 127.7, 'Top', 'Empty', 20, 2.1, 0.42],
    ['Qi 15 W', 127.7, 'Side', 'Empty', 15, 1.8, 0.31],
    ['Qi 15 W', 127.7, 'Top', 'Full', 20, 1.6, 0.24],
    ['Qi 15 W', 127.7, 'Side', 'Full', 15, 1.2, 0.19],
  ],
};

export const MODULE: ExampleDevice = {
  name: 'Module',
  description: 'Invented device: a dual-band Wi-Fi module, sold with three antennas',
  options: { distanceCm: 65, standards: [FCC, ISED], population: 'general' },
  table: [
    ['Band', 'Mode', 'Power (dBm)', 'Tolerance (dB)'],
    ['Wi-Fi 2.4 GHz', '802.11n', 22, 1],
    ['Wi-Fi 5 GHz', '802.11ac', 21, 1],
    [null, null, null, null],
    ['Antenna', 'Band', 'Gain (dBi)', 'Loss (dB)'],
    ['Dipole', '2.4 GHz', 2, null],
    ['Dipole', '5 GHz', 3, null],
    ['Panel', '2.4 GHz', 12, 1],
    ['Panel', '5 GHz', 15, 1.5],
    ['Dish', '5 GHz', 25, 1.5],
  ],
};

const STYLES = {
  section: { bold: true, sizePt: 13, color: INK },
  note: { color: NOTE_COLOR, sizePt: 10 },
  label: { boxed: true, wrap: true, align: 'left' },
  result: { boxed: true, wrap: true, align: 'center' },
  input: { boxed: true, wrap: true, align: 'center', fill: '#FFF8DC', color: '#0B3FA8' },
} as const satisfies Record<string, Style>;

const styled = (values: readonly CellValue[], style: StyledCell['style']): StyledCell[] =>
  values.map((value) => ({ value, style }));

export const exampleDevice = ({ table, options, description }: ExampleDevice, name?: string): Layout =>
  newDevice(readRadioTable(table), { ...options, identity: withDetails({ product: description }) }, { name });

/** A device worn on the body, which an exemption clears and power density cannot. */
export function wearableLayout(name = 'Wearable'): Layout {
  const input = (label: string, value: CellValue): StyledCell[] => [
    { value: label, style: STYLES.label },
    { value, style: STYLES.input },
  ];
  const result = (label: string, formula: string, numberFormat?: string): StyledCell[] => [
    { value: label, style: STYLES.label },
    { value: null, formula, style: { ...STYLES.result, numberFormat } },
  ];
  const section = (title: string): StyledCell[][] => [[], styled([title], STYLES.section)];
  const layout = simpleLayout(
    name,
    [52, 24],
    [
      styled(['Invented device: a Bluetooth wearable, cleared by exemption'], STYLES.section),
      [],
      input('Frequency (MHz)', '2402-2480'),
      input('Conducted power with tune-up, time-averaged (dBm)', 3),
      input('Antenna gain (dBi)', -1),
      input('Separation (mm)', 5),
      ...section('FCC, 47 CFR 1.1307(b)(3)'),
      result(
        'Greater of conducted power and ERP (mW)',
        'MAX(RF.DBM_TO_MW(B4),RF.DBM_TO_MW(RF.EIRP_TO_ERP(RF.EIRP_TOTAL(B4,B5))))',
        '0.000',
      ),
      result('SAR-based threshold (mW)', 'RF.FCC_SAR_THRESHOLD_MW(B3,B6)', '0.000'),
      result('Ratio to the threshold', 'RF.FCC_EXEMPTION_RATIO(B4,B5,B3,B6)', '0.000'),
      result('Exemption', 'RF.FCC_EXEMPTION(B4,B5,B3,B6)'),
      ...section('ISED, RSS-102 Issue 6'),
      result(
        'Greater of conducted power and EIRP (mW)',
        'MAX(RF.DBM_TO_MW(B4),RF.DBM_TO_MW(RF.EIRP_TOTAL(B4,B5)))',
        '0.000',
      ),
      result('SAR exemption threshold (mW)', 'RF.ISED_SAR_THRESHOLD_MW(B3,B6)', '0.000'),
      result('Exemption', 'IF(B15<=B16,"Exempt","Evaluation required")'),
      styled(
        ['Our copy of the RSS-102 table is unconfirmed: check it against the standard before filing.'],
        STYLES.note,
      ),
    ],
  );
  fillInResults({ sheets: [layout] });
  return layout;
}
