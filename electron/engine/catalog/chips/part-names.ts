/** As much of a part number as tells one chip from another that could not run its firmware. */
const PART =
  /(?<![a-z\d])(?:nrf(?:5[12]\d{3}|5340|54[a-z]+\d\d|91\d\d)|pan10\d|(?:stm|gd|at|apm|py)32[a-z]+\d|rp2\d{3}|ef[mr]32[a-z]+\d|lpc\d\d|cc[123]\d{3}|max32\d{3})|(?<=^|^at)sam[a-z]\d\d/g;

export const partsIn = (name = ''): string[] => name.toLowerCase().match(PART) ?? [];

/** Whether a chip's name is plainly that of another part than those that begin as `names` do. */
export function namesOtherPart(chip: string, names: string[]): boolean {
  const [own] = partsIn(chip);
  const fits = (name: string): boolean => name.startsWith(own!) || own!.startsWith(name);
  return own !== undefined && !names.some((name) => fits(name.toLowerCase()));
}

/** As its maker writes it, where Zephyr has `nrf52832`. */
export const spelt = (part: string): string => part.toUpperCase().replace(/^NRF/, 'nRF');
