/** The antennas that the product may be sold with, each with its distance for the manual. */
import type { NonEmpty } from '../../engine';
import type { Antenna } from '../../input/radio-table';
import { REPORT_WORDS } from '../../reading/own-report';
import { type Block, heading, type Item, text } from '../../sheet/document/document';
import type { Calls } from './calls';
import { acrossThePage, LEVEL, type LineColumn, tableOf } from './lines';
import type { Status } from './status';

function distancesTable(all: NonEmpty<Calls>, antennas: readonly Antenna[], status: Status): Block {
  const column = (calls: Calls, from: string, header: string, width: number, rest?: Item): LineColumn => ({
    header,
    width,
    itemAt: (row) => ({
      ...rest,
      formula: (at) => `IF(${at.cell(status.ofInputs)}<>"","–",${calls.antenna(at, row, from)})`,
    }),
  });
  const [first] = all;
  return tableOf(
    [
      column(first, 'Antenna', 'Antenna', 24, { role: 'text' }),
      column(first, 'Band', 'Band', 24, { role: 'text' }),
      column(first, 'Gain (dBi)', 'Gain (dBi)', 10, { numberFormat: LEVEL }),
      column(first, 'EIRP (dBm)', 'EIRP (dBm)', 10, { numberFormat: LEVEL }),
      ...all.map((calls) =>
        column(calls, 'Distance for the manual (cm)', `Distance for the manual, ${calls.name} (cm)`, 18),
      ),
    ],
    [...antennas.keys()],
  );
}

export function antennaDistances(all: NonEmpty<Calls>, status: Status): Block[] {
  const [{ radios, options, hasMaxRadios }] = all;
  const { antennas } = radios;
  if (antennas.length === 0) return [];
  const sentences = [
    `Each antenna under ${REPORT_WORDS.antennas} is fitted in every band that it covers, and any other band keeps its worst.`,
    'The distance is the whole product’s, by power density, from 20 cm. Where different antennas are fitted at once, use the distance of the statement below.',
    hasMaxRadios && 'Here every radio is taken to transmit at once.',
    options.allowances?.length && 'No allowance is taken here.',
  ];
  return [
    heading(1, 'Distance for each antenna'),
    text(sentences.filter(Boolean).join(' '), 'note'),
    ...acrossThePage(all).map((some) => distancesTable(some, antennas, status)),
  ];
}
