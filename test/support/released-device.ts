/** What the lab states in the exhibits that are recorded from release 1.2.0 on, beside the access point's own conditions. */
import { withDetails } from '../../src/reading/particulars';

export const RELEASED_PARTICULARS = {
  identity: [
    ...withDetails({ lab: 'Example Lab', model: 'AP-8', fccId: '2ABCD-X1', reportNumber: 'R-0042' }),
    { label: 'HVIN', text: '0012' },
  ],
  remarks: ['The antennas are fixed inside the case.'],
  revisions: [
    ['Revision', 'Date', 'Change'],
    ['A', '2027-01-02', 'First issue'],
  ],
};
