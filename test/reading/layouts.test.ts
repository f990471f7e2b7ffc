/** Labs' layouts and wordings that were once misread. The figures are worked out by hand. */
import { toDb } from '../../src/engine';
import { auditSheets } from '../../src/jobs/audit';
import { provedRadios } from '../../src/jobs/audit/radios';
import { sheetOf, statusesIn } from '../support/audits';

const statuses = (text) => statusesIn(auditSheets([sheetOf(text)]));
const allRight = (cells) => Object.fromEntries(cells.split(' ').map((cell) => [cell, 'right']));
/** With any reflection. */
const levelsIn = (text) =>
  provedRadios([sheetOf(text)]).device.flatMap(({ rows }) =>
    rows.map(({ eirpDbm, reflection = 1 }) => +(eirpDbm + toDb(reflection)).toFixed(2)),
  );

it.each([
  ['Ground reflection is included, cable loss is not', 27.08],
  ['Worst case, with ground reflection and no duty factor', 27.08],
  ['Include ground effects|Yes', 27.08],
  ['Full reflection|Yes', 29.02],
  ['Include ground effects|No', 23],
  ['This does not include cable loss and ground reflection', 23],
  ['Ground reflection, which is small, is ignored', 23],
])('takes the reflection in "%s"', (line, levelDbm) =>
  expect(levelsIn(`Frequency (MHz)|150;Power (dBm)|20;Gain (dBi)|3;${line}`)).toEqual([levelDbm]),
);

it.each([
  'Frequency (MHz)|1900;Power per port (dBm)|20;Gain (dBi)|3;Number of ports|4',
  'Band|Frequency (MHz)|Power per branch (dBm)|Tx branches|Gain (dBi);PCS|1900|20|4|3',
])('counts what the power is given for in %s', (text) => expect(levelsIn(text)).toEqual([29.02]));

it.each(['|(1)|(2)|(3)|(4)', '1|2|3|4|5'])('passes over the column numbers %s', (numbers) => {
  const text = `Frequency (MHz)|Distance (cm)|Power (dBm)|Gain (dBi)|Power density (mW/cm2);${numbers};2412|20|22.16|3|0.06527;2437|20|22.02|3|0.06320`;
  expect([statuses(text), levelsIn(text)]).toEqual([allRight('E3 E4'), [25.16, 25.02]]);
});
