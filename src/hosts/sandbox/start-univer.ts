/** Univer, the spreadsheet that the sandbox shows. */
import { type Injector, LocaleType, LogLevel, mergeLocales, Univer } from '@univerjs/core';
import { FUniver } from '@univerjs/core/facade';
import { UniverSheetsConditionalFormattingPreset } from '@univerjs/preset-sheets-conditional-formatting';
import formattingTexts from '@univerjs/preset-sheets-conditional-formatting/locales/en-US';
import { UniverSheetsCorePreset } from '@univerjs/preset-sheets-core';
import coreTexts from '@univerjs/preset-sheets-core/locales/en-US';
import { UniverSheetsDrawingPreset } from '@univerjs/preset-sheets-drawing';
import drawingTexts from '@univerjs/preset-sheets-drawing/locales/en-US';
import { roundGeneralNumbers } from './general-format';

export interface Grid {
  readonly api: FUniver;
  readonly injector: Injector;
}

type Registration = Parameters<Univer['registerPlugin']>;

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
  return { api: FUniver.newAPI(univer), injector: univer.__getInjector() };
}
