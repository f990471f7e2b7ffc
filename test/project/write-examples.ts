/** `npm run examples`: writes the reports in examples/reports again, their pictures, and the template. Needs LibreOffice and pdftoppm. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { readRadioTable } from '../../src/input/radio-table';
import { reportFirst } from '../../src/jobs/device';
import { reportDocument } from '../../src/jobs/report';
import {
  ACCESS_POINT,
  CHARGER,
  exampleDevice,
  GATEWAY,
  HANDHELD,
  MODULE,
} from '../../src/jobs/device/examples';
import { makeReviewerCopy } from '../../src/jobs/share';
import { withDetails } from '../../src/reading/particulars';
import { convert } from '../support/libreoffice';
import { starterTemplate } from '../support/starter-template';

const FOLDER = 'examples/reports';

function picture(file, page, name) {
  const pdf = convert(`${FOLDER}/${file}`, 'pdf');
  execFileSync('pdftoppm', [
    '-r',
    '80',
    '-f',
    String(page),
    '-singlefile',
    '-png',
    pdf,
    `docs/images/${name}`,
  ]);
}

async function main() {
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, device] of Object.entries({
    'access-point': ACCESS_POINT,
    gateway: GATEWAY,
    handheld: HANDHELD,
    charger: CHARGER,
    module: MODULE,
  })) {
    const options = { ...device.options, identity: withDetails({ product: device.description }) };
    writeFileSync(
      `${FOLDER}/${name}.xlsx`,
      makeReviewerCopy(newWorkbook(reportFirst(exampleDevice(device))).pack.bytes()).bytes,
    );
    writeFileSync(`${FOLDER}/${name}.docx`, await reportDocument(readRadioTable(device.table), options));
  }
  writeFileSync('examples/template.docx', await starterTemplate());
  for (const page of [1, 2, 3]) picture('access-point.xlsx', page, `report-${page}`);
  picture('handheld.docx', 1, 'report-word');
}

void main();
