import type { Kind } from '../../../input/vocabulary/kinds';
import { DISH_RELATIONS } from './dishes';
import { EXEMPTION_RELATIONS } from './exemptions';
import { EXPOSURE_RELATIONS } from './exposure';
import { FACTOR_RELATIONS } from './factors';
import { FREQUENCY_RELATIONS } from './frequencies';
import { LEVEL_RELATIONS } from './levels';
import type { Relation } from './relation';

const RELATIONS: readonly Relation[] = [
  ...LEVEL_RELATIONS,
  ...FACTOR_RELATIONS,
  ...FREQUENCY_RELATIONS,
  ...EXPOSURE_RELATIONS,
  ...EXEMPTION_RELATIONS,
  ...DISH_RELATIONS,
];

const BY_RESULT = new Map<Kind, Relation[]>();
for (const one of RELATIONS) BY_RESULT.set(one.result, [...(BY_RESULT.get(one.result) ?? []), one]);

export const relationsFor = (result: Kind): readonly Relation[] => BY_RESULT.get(result) ?? [];
