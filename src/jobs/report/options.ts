import type { Conditions } from '../../reading/conditions';
import type { Particulars } from '../../reading/particulars';
import type { Area } from '../../sheet/address';
import type { Sheet } from '../../sheet/sheet';

/** Cells that the user has typed already, which a report in the same workbook follows instead of holding a copy. */
export interface Links {
  readonly sheet: Sheet;
  /** With its header, and any empty rows that may yet be filled. */
  readonly table: Area;
  readonly distance?: Area;
  readonly maxRadios?: Area;
  readonly together?: Area;
}

export interface ReportOptions extends Conditions, Particulars {
  readonly links?: Links;
}
