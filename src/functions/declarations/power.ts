import {
  ANTENNA_MODES,
  dbmToMw,
  DIPOLE_GAIN_DBI,
  directionalGainDbi,
  eirpSumDbm,
  eirpToErpDbm,
  eirpTotalDbm,
  erpToEirpDbm,
  maxRadioPowerDbm,
  multiRadioCorrectionDb,
  mwToDbm,
} from '../../engine';
import { choices } from '../../input/choices';
import { COUNT, EIRP, ERP, GAIN, POWER_MW } from '../../input/quantities';
import { choice, list, number, optionalNumber, readList } from '../argument';
import { cellFunction, type Declaration } from '../declaration';
import { db, ifGiven, isValidList, linear, select, sumOver } from '../plain';
import { duty, eirp, gain, loss, power, radios } from './arguments';

/** Far above any power that is accepted, so it caps nothing. */
const NO_CAP_DBM = 999;

const eirps = {
  ...list(
    'eirp',
    EIRP,
    'EIRPs in dBm: any number of cells and ranges. A blank cell is skipped, or can read as 0 dBm.',
  ),
  repeating: true,
} as const;
const gains = list(
  'gains',
  GAIN,
  'The gain of each antenna in dBi. Select no blank cell: it can read as an antenna of 0 dBi.',
);

export const POWER_FUNCTIONS: readonly Declaration[] = [
  cellFunction({
    id: 'MULTI_RADIO_CORRECTION',
    description: 'The rise in total power from n identical radios, in dB.',
    args: [number('radios', COUNT, 'Number of identical radios that transmit at once.')],
    equation: 'correction = 10·log10(radios)',
    example: { args: [3], result: '4.77' },
    compute: multiRadioCorrectionDb,
    plain: ([radios]) => db(radios),
  }),
  cellFunction({
    id: 'EIRP_TOTAL',
    description: 'Total EIRP of identical radios in dBm, held to the cap, then averaged by the duty cycle.',
    args: [
      power,
      gain,
      radios,
      loss,
      duty,
      optionalNumber(
        'cap',
        EIRP,
        'Limit on the total EIRP in dBm. Default, or 0: none. For a true cap of 0 write "0 dBm".',
        { plain: NO_CAP_DBM, includesZero: true },
      ),
    ],
    equation: 'EIRP = min(power + gain − loss + 10·log10(radios), cap) + 10·log10(duty)',
    example: { args: [23.5, 7.77, 3], result: '36.04' },
    compute: (powerDbm, gainDbi, radios, lossDb, duty, capDbm) =>
      eirpTotalDbm({ powerDbm, gainDbi, radios, lossDb, duty, capDbm }),
    plain: ([power, gain, radios, loss, duty, cap]) => {
      const peak = `${power}+${gain}${ifGiven(loss, (x) => `-${x}`)}${ifGiven(radios, (n) => `+${db(n)}`)}`;
      return `${cap ? `MIN(${peak},${cap})` : peak}${ifGiven(duty, (x) => `+${db(x)}`)}`;
    },
  }),
  cellFunction({
    id: 'EIRP_SUM',
    description: 'The sum of EIRPs in dBm, added as milliwatts.',
    args: [eirps],
    equation: 'sum = 10·log10(Σ 10^(EIRP/10))',
    example: { args: [36, 33.5], result: '37.938' },
    compute: (cells) => eirpSumDbm(readList(eirps, cells)),
    plain: ([ranges], { require }) => {
      isValidList(ranges).forEach(require);
      return db(sumOver(ranges, linear));
    },
  }),
  cellFunction({
    id: 'MAX_RADIO_POWER',
    description: 'The power per radio, in dBm, that keeps a band at its EIRP cap.',
    args: [
      number(
        'cap',
        EIRP,
        'Limit on the total EIRP in dBm, or text such as "4 W". A blank cell can read as 0 dBm.',
      ),
      gain,
      radios,
      loss,
    ],
    equation: 'power = cap − gain + loss − 10·log10(radios)',
    example: { args: [23, 6, 2], result: '13.99' },
    compute: maxRadioPowerDbm,
    plain: ([cap, gain, radios, loss]) =>
      `${cap}-${gain}${ifGiven(loss, (x) => `+${x}`)}${ifGiven(radios, (n) => `-${db(n)}`)}`,
  }),
  cellFunction({
    id: 'DBM_TO_MW',
    description: 'A power in dBm, converted to mW.',
    args: [
      number(
        'dbm',
        EIRP,
        'Power in dBm. Text marked "ERP" is first turned into EIRP. A blank cell can read as 0 dBm.',
      ),
    ],
    equation: 'mW = 10^(dBm/10)',
    example: { args: [36], result: '3981.072' },
    compute: dbmToMw,
    plain: ([dbm]) => linear(dbm),
  }),
  cellFunction({
    id: 'MW_TO_DBM',
    description: 'A power in mW, converted to dBm.',
    args: [number('mw', POWER_MW, 'Power in mW, or text such as "0.2 W".')],
    equation: 'dBm = 10·log10(mW)',
    example: { args: [6219.8], result: '37.938' },
    compute: mwToDbm,
    plain: ([mw]) => db(mw),
  }),
  cellFunction({
    id: 'EIRP_TO_ERP',
    description: 'An EIRP converted to ERP, in dBm.',
    args: [eirp],
    equation: `ERP = EIRP − ${DIPOLE_GAIN_DBI} dB`,
    example: { args: [30], result: '27.85' },
    compute: eirpToErpDbm,
    plain: ([eirp]) => `${eirp}-${DIPOLE_GAIN_DBI}`,
  }),
  cellFunction({
    id: 'ERP_TO_EIRP',
    description: 'An ERP converted to EIRP, in dBm.',
    args: [number('erp', ERP, 'ERP in dBm, or text such as "10 W". A blank cell can read as 0 dBm.')],
    equation: `EIRP = ERP + ${DIPOLE_GAIN_DBI} dB`,
    example: { args: ['10 W'], result: '42.15' },
    compute: erpToEirpDbm,
    plain: ([erp]) => `${erp}+${DIPOLE_GAIN_DBI}`,
  }),
  cellFunction({
    id: 'DIRECTIONAL_GAIN',
    description:
      'Directional gain of several antennas in dBi, by KDB 662911. Parts of the rule are unconfirmed: see the help.',
    args: [
      gains,
      choice(
        'mode',
        choices(
          ANTENNA_MODES.map((name) => ({
            name,
            value: name,
            aliases: name === 'correlated' ? ['beamforming'] : [],
          })),
        ),
        '"correlated" (default) or "beamforming"; "uncorrelated"; or "cdd": the 802.11 rule for power, no array gain up to four antennas.',
        'correlated',
      ),
      optionalNumber('streams', COUNT, 'The fewest spatial streams that the radio uses. Default 1.', {
        plain: 1,
        includesZero: true,
      }),
    ],
    equation:
      'correlated: 10·log10((Σ 10^(G/20))²/N), or Gmax + 10·log10(N/streams) with several streams; ' +
      'uncorrelated: 10·log10(Σ 10^(G/10)/N); cdd: Gmax, plus min(5·log10(N/streams), 3) above four antennas',
    remarks:
      '"cdd" is the 802.11 rule for conducted power limits: it has no array gain up to four antennas, so it can understate ' +
      'the peak EIRP. For beamforming, for spectral density, or when in doubt, use "correlated".',
    rules: [
      {
        clause: 'KDB 662911 D01 v02r01, F)2), one stream and up to four antennas in CDD',
        checked: 'one source',
      },
      {
        clause: 'KDB 662911 D01 v02r01, F)2), unequal gains with streams, and CDD above four antennas',
        checked: 'recalled',
      },
    ],
    example: { args: [[[2.66, 2.76]], 'uncorrelated'], result: '2.71' },
    compute: (cells, mode, streams) => directionalGainDbi(readList(gains, cells), mode, streams),
    plain: ([ranges, mode, streams], { require }) => {
      const { count: antennas, highest } = ranges[0];
      const arrayGain = db(`${antennas}${ifGiven(streams, (n) => `/${n}`)}`);
      const oneStream = db(`(${sumOver(ranges, (gain) => `10^(${gain}/20)`)})^2/${antennas}`);
      isValidList(ranges).forEach(require);
      if (streams) require(`${streams}<=${antennas}`);
      return select(mode, {
        correlated: streams ? `IF(${streams}=1,${oneStream},${highest}+${arrayGain})` : oneStream,
        uncorrelated: db(`${sumOver(ranges, linear)}/${antennas}`),
        cdd: `${highest}+IF(${antennas}<=4,0,MIN(${arrayGain}/2,3))`,
      });
    },
  }),
];
