/** What the text and the JSON of `report` are both made from. */

/** Names a function's arguments as the user knows them: as flags, or as the lines of a Device sheet. */
export type Reword = (note: string) => string;
