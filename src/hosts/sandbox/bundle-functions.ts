/** Plays Excel to functions.js: loads the very bundle that Excel runs, and offers its functions to Univer. */
import type { Injector } from '@univerjs/core';
import {
  ArrayValueObject,
  BaseFunction,
  type BaseValueObject,
  BooleanValueObject,
  type ErrorType,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
} from '@univerjs/preset-sheets-core';
import { findFunction, FUNCTIONS, nameOf } from '../../functions';
import type { Declaration } from '../../functions/declaration';
import { offset, type Position } from '../../sheet/address';

type Implementation = (...args: unknown[]) => unknown[][];

class FunctionError {
  constructor(
    readonly code: string,
    readonly message = '',
  ) {}
}

const implementations = new Map<string, Implementation>();
/** Univer keeps no message with an error cell, so they are kept here, by sheet and position. */
const messages = new Map<string, string>();
const keyOf = (sheetId: string, { row, column }: Position): string => `${sheetId} ${row} ${column}`;

export const errorMessageAt = (sheetId: string, position: Position): string | undefined =>
  messages.get(keyOf(sheetId, position));

export async function loadFunctionsBundle(url: string): Promise<void> {
  const associate = (id: string, implementation: Implementation): unknown =>
    implementations.set(id, implementation);
  Object.assign(globalThis, {
    CustomFunctions: {
      associate,
      Error: FunctionError,
      ErrorCode: { invalidValue: '#VALUE!', notAvailable: '#N/A' },
    },
  });
  await new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement('script'), { src: url, onload, onerror })),
  );
}

/** `causes` gathers the messages of errors that come from inner calls. */
function toMatrix(argument: BaseValueObject, causes: Set<string>): unknown[][] {
  const toCell = (value: BaseValueObject | null | undefined | void): unknown => {
    if (!value || value.isNull()) return null;
    if (!value.isError()) return value.getValue();
    causes.add((value as ErrorValueObject).getErrorContent());
    return new FunctionError(String(value.getValue()));
  };
  if (!argument.isArray()) return [[toCell(argument)]];
  const array = argument as ArrayValueObject;
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => toCell(array.get(row, column))),
  );
}

class BundleFunction extends BaseFunction {
  override minParams = 0;
  override maxParams: number;
  private readonly repeats: boolean;

  constructor(private readonly declaration: Declaration) {
    super(nameOf(declaration));
    this.repeats = declaration.args.some((argument) => argument.kind === 'list' && argument.repeating);
    this.maxParams = this.repeats ? 255 : declaration.args.length;
  }

  private call(args: readonly BaseValueObject[], causes: Set<string>): unknown[][] {
    const matrices = args.map((argument) => (argument.isNull() ? null : toMatrix(argument, causes)));
    const shaped = this.repeats
      ? [matrices]
      : this.declaration.args.map((_, index) => matrices[index] ?? null);
    try {
      return (
        implementations.get(this.declaration.id)?.(...shaped, { functionName: this.declaration.id }) ?? [
          [new FunctionError('#NAME?')],
        ]
      );
    } catch (error) {
      return [[error instanceof FunctionError ? error : new FunctionError('#VALUE!')]];
    }
  }

  override calculate(...args: BaseValueObject[]): BaseValueObject {
    const causes = new Set<string>();
    const results = this.call(args, causes);
    const toValue = (result: unknown, down: number, across: number): BaseValueObject => {
      if (typeof result === 'number') return NumberValueObject.create(result);
      if (typeof result === 'boolean') return BooleanValueObject.create(result);
      if (!(result instanceof FunctionError)) return StringValueObject.create(String(result));
      const [cause] = [...causes].filter(Boolean);
      const message =
        cause && causes.size === 1 && result.message.includes('holds the error') ? cause : result.message;
      messages.set(
        keyOf(this.subUnitId ?? '', offset({ row: this.row, column: this.column }, down, across)),
        message,
      );
      return ErrorValueObject.create(result.code as ErrorType, message);
    };
    const values = results.map((line, down) => line.map((result, across) => toValue(result, down, across)));
    const [first = []] = values;
    const [corner] = first;
    if (corner && values.length === 1 && first.length === 1) return corner;
    return ArrayValueObject.create({
      calculateValueList: values,
      rowCount: values.length,
      columnCount: first.length,
      unitId: '',
      sheetId: '',
      row: -1,
      column: -1,
    });
  }
}

export function registerFunctions(injector: Injector): void {
  const loaded = [...implementations.keys()].flatMap((id) => findFunction(id) ?? []);
  injector
    .get(IFunctionService)
    .registerExecutors(...loaded.map((declaration) => new BundleFunction(declaration)));
  injector.get(IDescriptionService).registerDescriptions(
    FUNCTIONS.map((declaration) => ({
      functionName: nameOf(declaration),
      functionType: FunctionType.User,
      description: declaration.description,
      abstract: declaration.description,
      functionParameter: declaration.args.map((argument) => ({
        name: argument.name,
        detail: argument.description,
        example: argument.name,
        require: argument.optional ? 0 : 1,
        repeat: argument.kind === 'list' && argument.repeating ? 1 : 0,
      })),
    })),
  );
}
