/** Makes the report from what Assess has just read: as a sheet, or as a Word file. */
import { InputError } from '../../../engine';
import type { Spreadsheet } from '../../../hosts/spreadsheet';
import { listOf } from '../../../input/cell';
import type { LabRadios } from '../../../jobs/radios';
import {
  canLink,
  type Links,
  REPORT_NAME,
  reportDocument,
  reportLayout,
  type ReportOptions,
} from '../../../jobs/report';
import type { Conditions } from '../../../reading/conditions';
import { withDetails } from '../../../reading/particulars';
import type { Area } from '../../../sheet/address';
import { freeName } from '../../../sheet/sheet';
import { message } from '../../dom';
import type { LabForm } from './lab';
import type { Setting } from './settings';
import { reportFollowing, type Source } from './source';

export interface Subject {
  readonly source: Source;
  readonly radios: LabRadios;
  readonly conditions: Conditions;
}

/** What was typed on an earlier report is not typed again. */
async function optionsFor(
  host: Spreadsheet,
  { source, conditions }: Subject,
  lab: LabForm,
): Promise<ReportOptions> {
  const earlier = source.report ?? (await reportFollowing(host, source.name))?.report;
  if (earlier?.departure) throw new InputError(earlier.departure);
  return { ...conditions, ...(earlier?.particulars ?? { identity: withDetails(lab.read()) }) };
}

function linksFor({ source: { table, homes }, radios }: Subject): Links | undefined {
  if (!table) return undefined;
  // The report reads a bare number in the pane's own unit.
  const cellOf = (setting: Setting): Area | undefined => {
    const home = homes[setting];
    return home?.place.sheet === table.sheet.name && !home.unit ? home.place.area : undefined;
  };
  const links = {
    sheet: table.sheet,
    table: table.area,
    distance: cellOf('distance'),
    maxRadios: cellOf('maxRadios'),
    together: cellOf('together'),
  };
  return canLink(links, radios) ? links : undefined;
}

export async function insertReport(host: Spreadsheet, subject: Subject, lab: LabForm): Promise<HTMLElement> {
  const [options, links] = [await optionsFor(host, subject, lab), linksFor(subject)];
  const name = freeName(REPORT_NAME, await host.sheetNames());
  const missing = await host.addSheet(reportLayout(subject.radios, { ...options, links }, name));
  const sentences = [
    `The report is on the new sheet "${name}".`,
    links
      ? `It follows the radio table on "${links.sheet.name}".`
      : 'It holds the radio table itself: make further changes there.',
    links && subject.source.homes.distance?.unit && 'It has its own distance, in cm.',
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
