/** Univer, the spreadsheet that the sandbox shows. */
import {
  type ICellData,
  ICommandService,
  type Injector,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  LogLevel,
  mergeLocales,
  type Nullable,
  Univer,
} from '@univerjs/core';
import { FUniver } from '@univerjs/core/facade';
import { UniverSheetsConditionalFormattingPreset } from '@univerjs/preset-sheets-conditional-formatting';
import formattingTexts from '@univerjs/preset-sheets-conditional-formatting/locales/en-US';
import {
  AfterSpaceCommand,
  DocAutoFormatService,
  type ISetRangeValuesMutationParams,
  SetRangeValuesMutation,
  UniverSheetsCorePreset,
} from '@univerjs/preset-sheets-core';
import coreTexts from '@univerjs/preset-sheets-core/locales/en-US';
import { UniverSheetsDrawingPreset } from '@univerjs/preset-sheets-drawing';
import drawingTexts from '@univerjs/preset-sheets-drawing/locales/en-US';
import { roundGeneralNumbers } from './general-format';

export interface Grid {
  readonly api: FUniver;
  readonly injector: Injector;
}

type Registration = Parameters<Univer['registerPlugin']>;

/** A cell's editor is a word processor's, which takes "A. " or "# " for a list or a heading, and drops it. The first rule that matches wins. */
async function keepTextAsTyped(injector: Injector): Promise<void> {
  await injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
  injector.get(DocAutoFormatService).registerAutoFormat({
    id: AfterSpaceCommand.id,
    priority: Infinity,
    match: () => true,
    getMutations: () => [],
  });
}

/** In Excel, a cell that is given no text is blank. Univer would keep the empty text, and COUNTA would count it. */
function clearEmptyTexts(injector: Injector): void {
  injector.get(ICommandService).beforeCommandExecuted(({ id, params }, options) => {
    if (id !== SetRangeValuesMutation.id || options?.onlyLocal) return;
    const { cellValue = {} } = params as ISetRangeValuesMutationParams;
    for (const cells of Object.values(cellValue))
      for (const cell of Object.values<Nullable<ICellData>>(cells))
        if (cell?.v === '' && !cell.f) cell.v = null;
  });
}

export function startUniver(container: HTMLElement): Grid {
  roundGeneralNumbers();
  const univer = new Univer({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(coreTexts, formattingTexts, drawingTexts) },
    logLevel: LogLevel.ERROR,
  });
  // Its toolbar is left out: formatting done here would not reach a saved workbook.
  const core = UniverSheetsCorePreset({
    container,
    toolbar: false,
    sheets: { disableForceStringAlert: true, disableForceStringMark: true },
  });
  const plugins = [core, UniverSheetsConditionalFormattingPreset(), UniverSheetsDrawingPreset()]
    .flatMap((preset) => preset.plugins)
    .map((plugin) => (Array.isArray(plugin) ? plugin : [plugin]) as Registration);
  for (const registration of new Map(plugins.map((plugin) => [plugin[0].pluginName, plugin])).values())
    univer.registerPlugin(...registration);
  const injector = univer.__getInjector();
  void keepTextAsTyped(injector);
  clearEmptyTexts(injector);
  return { api: FUniver.newAPI(univer), injector };
}
