/** The validation record in print. */
import { execFileSync } from 'node:child_process';
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { CASE_COUNT, validationRecord } from '../../src/jobs/validate';
import { scratch } from '../support/cli';
import { convertAll } from '../support/libreoffice';
import { withPart } from '../support/workbooks';

it('prints whole on Letter and on A4, with its outcome and a place to sign on the first page', () => {
  const bytes = newWorkbook([validationRecord({ host: 'A test', date: new Date(2027, 0, 2) })]).pack.bytes();
  // LibreOffice has no add-in, so it is given the results alone.
  const onPaper = (size) =>
    withPart(bytes, 'xl/worksheets/sheet1.xml', (xml) =>
      xml.replace('<pageSetup ', `<pageSetup paperSize="${size}" `).replace(/<f[ >].*?<\/f>/g, ''),
    );
  for (const pdf of convertAll(
    [1, 9].map((size) => scratch(`record-${size}.xlsx`, onPaper(size))),
    'pdf',
  )) {
    const pages = execFileSync('pdftotext', ['-layout', pdf, '-'], { encoding: 'utf8' })
      .split('\f')
      .slice(0, -1);
    pages.forEach((page, index) =>
      expect(page).toMatch(
        new RegExp(`2027-01-02.*Calculated +Difference.*Page ${index + 1} of ${pages.length}`, 's'),
      ),
    );
    expect(pages[0]).toMatch(/A test.*Outcome +PASS.*signature/s);
    expect(pages.join().match(/ PASS\b/g).length).toBeGreaterThan(CASE_COUNT);
    expect(pages.join()).not.toMatch(/###|Err:|#NAME|FAIL/);
    if (process.env.SCREENSHOTS)
      execFileSync('pdftoppm', [
        '-r',
        '70',
        '-png',
        pdf,
        `${process.env.SCREENSHOTS}/${pdf.split('/').at(-1)}`,
      ]);
  }
});
