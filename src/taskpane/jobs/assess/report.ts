/** Makes the report from what Assess has just read: as a sheet, or as a Word file. */
import type { Stated } from '../../../reading/particulars';
import { InputError } from '../../../engine';
import type { Spreadsheet } from '../../../hosts/spreadsheet';
import { listOf } from '../../../input/cell';
import type { LabRadios } from '../../../jobs/radios';
import { REPORT_NAME, reportDocument, typedReport } from '../../../jobs/report';
import type { Conditions } from '../../../reading/conditions';
import { withDetails } from '../../../reading/particulars';
import { freeName } from '../../../sheet/sheet';
import { message } from '../../dom';
import type { LabForm } from './lab';
import { reportFollowing, type Source } from './source';

export interface Subject {
  readonly source: Source;
  readonly radios: LabRadios;
  readonly conditions: Conditions;
}

/** What was typed on an earlier report is not typed again. */
async function optionsFor(host: Spreadsheet, { source, conditions }: Subject, lab: LabForm): Promise<Stated> {
  const earlier = source.report ?? (await reportFollowing(host, source.name))?.report;
  if (earlier?.departure) throw new InputError(earlier.departure);
  return { ...conditions, ...(earlier?.particulars ?? { identity: withDetails(lab.read()) }) };
}

export async function insertReport(host: Spreadsheet, subject: Subject, lab: LabForm): Promise<HTMLElement> {
  const options = await optionsFor(host, subject, lab);
  const name = freeName(REPORT_NAME, await host.sheetNames());
  const missing = await host.addSheet(typedReport(subject.radios, options, name));
  const sentences = [
    `The report is on the new sheet "${name}".`,
    'It holds the radio table itself: make further changes there.',
    subject.source.report && `You can delete "${subject.source.name}".`,
    missing.length > 0 &&
      `Excel would not draw ${listOf(missing)}; "rf-exposure report --out" writes it whole.`,
  ];
  return message(missing.length > 0 ? 'warning' : 'success', sentences.filter(Boolean).join(' '));
}

export async function saveAsWord(host: Spreadsheet, subject: Subject, lab: LabForm): Promise<string> {
  const fileName = `${REPORT_NAME}.docx`;
  const [options, template] = [await optionsFor(host, subject, lab), await lab.template()];
  host.download?.(await reportDocument(subject.radios, options, template), fileName);
  return `The report was downloaded as "${fileName}"${template ? `, on the template "${template.name}"` : ''}.`;
}
