/** The far-field model of OET Bulletin 65, equations 3 to 7. `reflection` multiplies the density. */
import { dbmToMw, mwToDbm, sum, toDb, wavelengthM } from './units';

export interface Source {
  readonly eirpDbm: number;
  readonly limitMwCm2: number;
}

/** Over ground the field is 1.6 times as strong, and off a perfect reflector twice. */
export const GROUND_REFLECTION = 2.56;
export const FULL_REFLECTION = 4;

export const sphereCm2 = (radiusCm: number): number => 4 * Math.PI * radiusCm ** 2;
export const sphereRadiusCm = (areaCm2: number): number => Math.sqrt(areaCm2 / (4 * Math.PI));

export const powerDensityMwCm2 = (eirpDbm: number, distanceCm: number, reflection = 1): number =>
  (reflection * dbmToMw(eirpDbm)) / sphereCm2(distanceCm);

export const mpeDistanceCm = (eirpDbm: number, limitMwCm2: number, reflection = 1): number =>
  sphereRadiusCm((reflection * dbmToMw(eirpDbm)) / limitMwCm2);

export const mpeRatio = (eirpDbm: number, distanceCm: number, limitMwCm2: number, reflection = 1): number =>
  powerDensityMwCm2(eirpDbm, distanceCm, reflection) / limitMwCm2;

export const marginDb = (ratio: number): number => 0 - toDb(ratio);

/** The sphere over which the sources together just meet their limits. */
const combinedAreaCm2 = (sources: readonly Source[], reflection: number): number =>
  reflection * sum(sources.map(({ eirpDbm, limitMwCm2 }) => dbmToMw(eirpDbm) / limitMwCm2));

export const combinedRatio = (sources: readonly Source[], distanceCm: number, reflection = 1): number =>
  combinedAreaCm2(sources, reflection) / sphereCm2(distanceCm);

export const combinedDistanceCm = (sources: readonly Source[], reflection = 1): number =>
  sphereRadiusCm(combinedAreaCm2(sources, reflection));

export const maxGainDbi = (
  powerDbm: number,
  distanceCm: number,
  limitMwCm2: number,
  lossDb = 0,
  duty = 1,
): number => mwToDbm(limitMwCm2 * sphereCm2(distanceCm)) - powerDbm + lossDb - toDb(duty);

/** E = √(30·EIRP)/R in watts and metres; 30 is 120π Ω over 4π. */
export const eFieldVM = (eirpDbm: number, distanceCm: number, reflection = 1): number =>
  Math.sqrt((30 * reflection * dbmToMw(eirpDbm)) / 1000) / (distanceCm / 100);

/** The inverse of `eFieldVM`. The constant comes to the familiar 104.77 dB. */
export const fieldToEirpDbm = (fieldDbuvM: number, rangeM: number): number =>
  fieldDbuvM + 20 * Math.log10(rangeM) - 90 - toDb(30);

/** λ/2π, inside which power density does not describe the field. */
export const reactiveNearFieldCm = (frequencyMhz: number): number =>
  (100 * wavelengthM(frequencyMhz)) / (2 * Math.PI);
