/** functions.json: what Excel knows about the functions before it runs any. */
import { groupBy } from '../engine';
import type { Argument, ChoiceArgument } from './argument';
import type { Declaration } from './declaration';
import { FUNCTIONS } from './index';

/** Where the development manifest and functions.json expect the site. */
export const DEVELOPMENT_URL = 'https://localhost:3000/';

export const helpPath = ({ id }: Pick<Declaration, 'id'>): string => `help/${id}.html`;

const hasEnum = (argument: Argument): argument is ChoiceArgument<unknown> => 'enumId' in argument;

// Excel gives #CALC! for a range in a scalar parameter and rejects "200 mW" for a number, hence a matrix of any.
const parameterOf = (argument: Argument): object => ({
  name: argument.name,
  description: argument.description,
  ...(hasEnum(argument) ? { type: 'string', customEnumId: argument.enumId } : { type: 'any' }),
  dimensionality: 'matrix',
  ...(argument.optional && { optional: true }),
  ...(argument.kind === 'list' && argument.repeating && { repeating: true }),
});

const enumOf = ({ enumId, choices }: ChoiceArgument<unknown>): object => ({
  id: enumId,
  type: 'string',
  values: choices.options.map(({ name, description }) => ({ name, stringValue: name, tooltip: description })),
});

export const functionsMetadata = (): object => ({
  // With this, an error or a formatted number in one cell of a range reaches us and spoils only its own result.
  // allowErrorForDataTypeAny would add nothing, and the two together can crash Office (OfficeDev/office-js#4385).
  allowCustomDataForDataTypeAny: true,
  functions: FUNCTIONS.map((declaration) => ({
    id: declaration.id,
    name: declaration.id,
    description: declaration.description,
    helpUrl: DEVELOPMENT_URL + helpPath(declaration),
    parameters: declaration.args.map(parameterOf),
    result: { type: 'any', dimensionality: 'matrix' },
  })),
  enums: groupBy(
    FUNCTIONS.flatMap(({ args }) => args.filter(hasEnum)),
    ({ enumId }) => enumId,
  ).map(([first]) => enumOf(first)),
});
