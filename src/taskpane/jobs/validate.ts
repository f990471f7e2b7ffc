/** Validate: adds the record, has the host calculate it, and says how it came out. */
import type { Spreadsheet } from '../../hosts/spreadsheet';
import { listOf } from '../../input/cell';
import { CASE_COUNT, failuresOn, RECORD_NAME, validationRecord } from '../../jobs/validate';
import { freeName } from '../../sheet/sheet';
import { message } from '../dom';

export async function validate(host: Spreadsheet): Promise<HTMLElement> {
  const name = freeName(RECORD_NAME, await host.sheetNames());
  const missing = await host.addSheet(validationRecord({ host: host.describe(), date: new Date() }, name));
  const failures = failuresOn(await host.read(name));
  const lacks = missing.length > 0 && ` Excel would not draw ${listOf(missing)}.`;
  return failures.length > 0
    ? message(
        'error',
        `Validation failed in ${failures.length} of ${CASE_COUNT} cases, such as ${failures[0]?.call}. See "${name}", and do not rely on the add-in here.`,
        lacks,
      )
    : message(
        'success',
        `All ${CASE_COUNT} cases passed. The record is on "${name}": print it and sign it.`,
        lacks,
      );
}
