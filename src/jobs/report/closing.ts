/** The report's last sections: the largest antennas, and the manual's statement. */
import { groupBy, isCleared, ISED, type NonEmpty } from '../../engine';
import { OPEN_QUESTION } from '../../functions/exposure/questions';
import { listOf } from '../../input/cell';
import { shortName } from '../../reading/conditions';
import { POPULATION_WORDS } from '../../reading/own-report';
import { type Block, type Formula, heading, type Item, text } from '../../sheet/document/document';
import type { Calls } from './calls';
import { acrossThePage, gainBetween, LEVEL, type LineColumn, nameColumns, type Page, tableOf } from './lines';
import { capClauses } from './sources';
import type { Status } from './status';
import { distanceInWords, englishStatement, frenchStatement, type Statement } from './wording';
import type { WorkingCells } from './working-cells';

export function antennasSection(all: NonEmpty<Calls>, { status, lines, countAt }: Page): Block[] {
  const [first] = all;
  if (first.options.hasLargestAntennas === false) return [];
  if (!first.clearance.rows.some(({ row }) => row.conducted && !row.lacksGain)) return [];
  const gainOf = (calls: Calls): LineColumn => ({
    header: `Largest gain, ${calls.name} (dBi)`,
    width: 22,
    itemAt: (row) => ({
      numberFormat: LEVEL,
      formula: (at) => {
        const gain = calls.line(at, row, 'Maximum gain (dBi)');
        // Rounded down, since a gain rounded up is over the limit.
        return `IF(${at.cell(status.ofInputs)}<>"","–",IF(${gain}="","–",INT(100*${gain}+1E-6)/100))`;
      },
    }),
  });
  const declaredGain = (row: number): Item => ({
    numberFormat: LEVEL,
    formula: (at) => gainBetween(first.line(at, row, 'Power (dBm)'), first.line(at, row, 'EIRP (dBm)')),
  });
  const declared = first.radios.entries.some(({ lossDb }) => lossDb)
    ? []
    : [{ header: 'Declared gain (dBi)', width: 18, itemAt: declaredGain }];
  const counts = countAt ? [{ header: 'Radios', width: 8, itemAt: countAt }] : [];
  const caps = all.map(capClauses).find(Boolean);
  const hasSeveral = first.radios.device.length > 1 || first.clearance.rows.some(({ row }) => row.radios > 1);
  const backsOff = first.radios.entries.some(({ capDbm }) => capDbm !== undefined);
  const sentences = [
    'Each gain brings its row’s worst sum to 1, with the other rows as declared, so only one row at a time may take it.',
    hasSeveral && first.hasMaxRadios && 'Here every radio is taken to transmit at once.',
    caps && `Under the FCC, a cellular band also keeps to the ERP or EIRP cap of 47 CFR ${caps}.`,
    `No ${caps ? 'other ' : ''}limit on gain or radiated power is considered.`,
    `A dash means that no gain would meet the limit, or that any would${backsOff ? ', as where power backs off to a cap' : ''}.`,
  ];
  return [
    heading(1, 'Largest antennas'),
    text(sentences.filter(Boolean).join(' '), 'note'),
    ...acrossThePage(all).map((some) =>
      tableOf([...nameColumns(first), ...counts, ...declared, ...some.map(gainOf)], lines),
    ),
  ];
}

/** For one population, under all its standards. */
function statements(all: NonEmpty<Calls>, status: Status, working: WorkingCells): Block[] {
  const [first] = all;
  const use = {
    population: first.rules.population,
    isLimbWorn: first.radios.entries.some(({ isLimbWorn }) => isLimbWorn),
  };
  const distance = working.add('The distance for the manual (cm)', (at) => {
    const each = all.map((calls) => calls.says(at, 'Distance for the manual (cm)'));
    const blocked = all.map((calls) => `${calls.says(at, 'Result')}="${OPEN_QUESTION}"`);
    return `IF(${at.cell(status.ofResults)}<>"","",IF(OR(${[...each.map((cell) => `${cell}=""`), ...blocked].join(',')}),"",MAX(${each.join(',')})))`;
  });
  const words = working.add(
    'In words',
    (at) => `IF(${at.cell(distance)}="","",${distanceInWords(at.cell(distance))})`,
  );
  const statementOf = (statement: Statement, otherwise: string): Block => {
    const { language } = statement;
    const claim = working.add('Statement', statement.claim);
    const before = working.add('Statement', statement.before);
    const after = working.add('Statement', statement.after);
    const touching = working.add('Statement', statement.touching);
    const formula: Formula = (at) => {
      const cm = at.cell(distance);
      const figure = language ? `SUBSTITUTE(${at.cell(words)},".",",")` : at.cell(words);
      return `IF(${cm}="","${otherwise}",${at.cell(claim)}&IF(${cm}=0,${at.cell(touching)},${at.cell(before)}&${figure}&${at.cell(after)}))`;
    };
    const isGiven = all.every(
      ({ clearance, radios }) => isCleared(clearance.result) && radios.doubts.length === 0,
    );
    return { ...text({ formula, spareLines: isGiven ? 0 : 2 }, 'quote'), language };
  };
  const rules = listOf(
    all.map(({ standard }) => (standard === ISED ? 'ISED (RSS-102)' : shortName(standard))),
  );
  return [
    statementOf(englishStatement(rules, use), 'None can be given until every row is cleared.'),
    ...(all.some(({ standard }) => standard === ISED) ? [statementOf(frenchStatement(use), '')] : []),
  ];
}

export function manualSection(all: readonly Calls[], status: Status, working: WorkingCells): Block[] {
  const populations = groupBy(all, ({ rules }) => rules.population);
  return [
    heading(1, 'Statement for the user manual'),
    ...populations.flatMap((some) => [
      ...(populations.length > 1 ? [heading(2, POPULATION_WORDS[some[0].rules.population])] : []),
      ...statements(some, status, working),
    ]),
  ];
}
