const plain = (text: string): string => text.normalize('NFKC').replace(/[\s_-]/g, '');

/**
 * Whether the text is the name as it is printed on the chip. A pack writes `x` for any character
 * of that, and may leave out its end: STM32G071RBTx and STM32F103C8 stand for …RBT6 and …C8T6.
 */
export function isOrderCodeOf(text: string, name: string): boolean {
  const [typed, pattern] = [plain(text).toUpperCase(), plain(name)];
  return (
    typed.length >= pattern.length &&
    [...pattern].every(
      (character, at) => character === 'x' || character.toUpperCase() === typed[at],
    )
  );
}

/** Those whose names hold every word of the text, or that it is the order code of. The best come first. */
export function searchNames<Named extends { name: string }>(all: Named[], text: string): Named[] {
  const words = text.split(/\s+/).map((word) => plain(word).toLowerCase());
  const whole = words.join('');
  const ranks: Named[][] = [[], [], [], []];
  for (const each of all) {
    const name = plain(each.name).toLowerCase();
    if (name === whole) ranks[0]!.push(each);
    else if (name.startsWith(whole)) ranks[1]!.push(each);
    else if (words.every((word) => name.includes(word))) ranks[2]!.push(each);
    else if (name[0] === whole[0] && isOrderCodeOf(whole, each.name)) ranks[3]!.push(each);
  }
  ranks[3]!.sort((a, b) => b.name.length - a.name.length);
  return ranks.flat();
}
