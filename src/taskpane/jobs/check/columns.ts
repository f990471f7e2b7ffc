/** How the columns were read, with a way to correct each. */
import { ALL_KINDS, type Kind, KINDS } from '../../../input/vocabulary/kinds';
import { type Meaning, meaningsFor } from '../../../input/vocabulary/meanings';
import { MEASURES } from '../../../input/vocabulary/measures';
import type { Audit } from '../../../jobs/audit';
import type { TableReading } from '../../../jobs/audit/tables-read';
import { el, hint, pagedList, select } from '../../dom';

type OnCorrect = (key: string, meanings: readonly Meaning[]) => void;

const CHOICES = [
  ...ALL_KINDS.filter((kind) => kind !== 'verdict').map((kind) => [kind, KINDS[kind].name] as const),
  ['ignored', 'Not used'] as const,
];

function columnRow(
  { key, where, header, role, unit }: TableReading['fields'][number],
  onCorrect: OnCorrect,
): HTMLElement {
  const units = Object.values(MEASURES).filter(
    ({ dimension }) => role !== 'ignored' && dimension === KINDS[role].unit.dimension,
  );
  const roleSelect = select(CHOICES, role, `${where} holds`);
  const unitSelect = select(
    [['', 'Usual'], ...units.map(({ symbol }) => [symbol, symbol] as const)],
    unit,
    `Unit of ${where}`,
  );
  roleSelect.id = `rf-role-${key}`;
  unitSelect.id = `rf-unit-${key}`;
  const correct = (): void => {
    const kind = roleSelect.value as Kind | 'ignored';
    const chosen = units.find(
      ({ symbol, dimension }) =>
        kind !== 'ignored' && symbol === unitSelect.value && dimension === KINDS[kind].unit.dimension,
    );
    onCorrect(key, kind === 'ignored' ? [] : meaningsFor(kind, chosen).slice(0, 1));
  };
  for (const control of [roleSelect, unitSelect]) control.addEventListener('change', correct);
  return el(
    'div',
    { class: 'column' },
    hint(`${where}: ${header || '(no header)'}`),
    el('div', { class: 'pair' }, roleSelect, units.length > 1 && unitSelect),
  );
}

export const columnsView = ({ readings }: Audit, onCorrect: OnCorrect): HTMLElement =>
  pagedList(
    readings,
    ({ table, shape, rules, fields }) => [
      el('strong', {}, table),
      hint(`Read as ${shape}. Limits: ${rules}.`),
      ...fields.filter(({ role }) => role !== 'verdict').map((one) => columnRow(one, onCorrect)),
    ],
    'tables',
  );
