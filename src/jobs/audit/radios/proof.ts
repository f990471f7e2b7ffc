/** What a sheet's right results show its inputs to be. */
import { isBlank } from '../../../input/cell';
import type { Unit } from '../../../input/unit';
import type { Role } from '../../../input/vocabulary/kinds';
import type { Meaning } from '../../../input/vocabulary/meanings';
import type { Figure, Series } from '../../../reading/figures/figure';
import type { Proof } from '../../../reading/settle-roles';
import { cellName } from '../../../sheet/address';
import type { Sheet } from '../../../sheet/sheet';
import { follows } from '../readings/fit';
import type { Prover } from '../readings/prover';
import { lineageOf } from '../readings/term';

/** The first rows of a long table prove its columns as well as all would. Its last may be settings that stand under it. */
const MOST = { firstRows: 300, lastRows: 20 };

/** The sheet without the middle of each long table. One that has no such table is returned as it is. */
export function abridged(sheet: Sheet): Sheet {
  const rows = Array.from(sheet.rows, (cells = []) => cells);
  let [start, isCut] = [0, false];
  for (let row = 0; row <= rows.length; row++) {
    if ((rows[row] ?? []).filter((cell) => !isBlank(cell?.value)).length > 1) continue;
    if (row - start > MOST.firstRows + MOST.lastRows) {
      rows.fill([], start + MOST.firstRows, row - MOST.lastRows);
      isCut = true;
    }
    start = row + 1;
  }
  return isCut ? { ...sheet, rows } : sheet;
}

/** The powers and gains whose kind or unit the results prove, and the headers do not give. */
export function provedMeanings({ settled }: Prover): Proof['meanings'] {
  const meanings = new Map<string, { role: Role; unit: Unit }>();
  const note = ({ series }: Figure, { kind, unit }: Meaning): void => {
    const isNew = !series.hasUnit || !series.isNamed || series.meanings[0]?.kind !== kind;
    if (isNew && (kind === 'power' || kind === 'eirp' || kind === 'erp' || kind === 'gain'))
      for (const { position } of series.figures)
        meanings.set(cellName(position), { role: kind, unit: unit as Unit });
  };
  const seen = new Set<Series>();
  for (const [figure, { term, fit, meaning, isProved }] of settled) {
    if (!follows(fit) || !isProved || seen.has(figure.series)) continue;
    seen.add(figure.series);
    note(figure, meaning);
    for (const leaf of lineageOf(term)) note(leaf.figure, leaf.meaning);
  }
  return meanings;
}
