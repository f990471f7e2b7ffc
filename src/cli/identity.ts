/** The flags that fill in a report's identity. */
import { type Command, Option } from 'commander';
import { InputError } from '../engine';
import {
  BLANK_IDENTITY,
  DETAILS,
  type Details,
  lineNamed,
  type Stated,
  withDetails,
} from '../reading/particulars';

const KEYS = Object.keys(DETAILS) as (keyof Details)[];
/** The same for every report of a lab, so they can be set once. */
const VARIABLES: Details = { lab: 'RF_EXPOSURE_LAB', address: 'RF_EXPOSURE_ADDRESS' };
const MAX_DETAIL_LENGTH = 500;

function detailOption(key: keyof Details): Option {
  const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const variable = VARIABLES[key] ? ` (default: ${VARIABLES[key]})` : '';
  return new Option(`${flag} <text>`, `"${DETAILS[key]}" on the report${variable}`)
    .helpGroup('The report’s identity:')
    .argParser((text) => {
      if (text.length > MAX_DETAIL_LENGTH)
        throw new InputError(`${flag}: it is longer than ${MAX_DETAIL_LENGTH} characters.`);
      return text.trim();
    });
}

export const withIdentityOptions = (command: Command): Command =>
  KEYS.reduce((own, key) => own.addOption(detailOption(key)), command);

/** A flag wins over the file's own line. The environment fills a line that is blank. */
export function withIdentityFlags(stated: Stated, flags: Details): Stated {
  const { identity = BLANK_IDENTITY } = stated;
  const usual = (key: keyof Details): string | undefined =>
    lineNamed(identity, DETAILS[key])?.text === '' ? process.env[VARIABLES[key] ?? ''] : undefined;
  const details = Object.fromEntries(KEYS.map((key) => [key, flags[key] ?? usual(key)]));
  return { ...stated, identity: withDetails(details, identity) };
}
