/** A text with no entry stays as it is: a heading may be a board's name, even "constructor". */
export function translate(dictionary: Readonly<Record<string, string>>, english: string): string {
  return (Object.hasOwn(dictionary, english) ? dictionary[english] : undefined) ?? english;
}
