/** The report's own steps and sentences, which stand outside the printed area so that no formula on the page is long. */
import type { Formula, Item, Working } from '../../sheet/document/document';

export class WorkingCells {
  private readonly rows: Item[][] = [];
  private readonly tables: Working[] = [];

  /** A formula's result, or a text, beside its caption. An empty text is a formula, since a blank cell would show as 0. */
  add(caption: string, content: string | Formula): Item {
    const given = content || ((): string => '""');
    const item = typeof given === 'string' ? { value: given } : { formula: given };
    this.rows.push([{ value: caption }, item]);
    return item;
  }

  addTable(table: Working): void {
    this.tables.push(table);
  }

  /** Returns the cell that the table spills from. */
  spill(caption: string, columns: number, formula: Formula): Item {
    const item = { formula };
    this.addTable({ caption, columns, rows: [[item]] });
    return item;
  }

  finish(): Working[] {
    return [{ caption: 'Checks and sentences', columns: 2, rows: this.rows }, ...this.tables];
  }
}
