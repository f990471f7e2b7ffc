/**
 * LibreOffice works out an array formula only once it is looked at, and until then passes no change on to the cells that read it.
 * So we write few, and each one that a result passes through is made volatile, which has it worked out at every change.
 */
import type { Formula } from '../../../functions/plain';

export const awake = (formula: Formula): Formula => `IF(TODAY(),${formula})`;
