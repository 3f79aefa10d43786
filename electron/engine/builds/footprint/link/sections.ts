import { SHF_ALLOC, SHF_TLS, SHT_NOBITS, type Elf, type ElfSection } from '../../firmware/elf';
import type { Section } from './layout';

const NEVER_IN_MEMORY =
  /^\.(?:z?debug|comment$|\w+\.attributes$|stab|line$|symtab|strtab|shstrtab|gnu_debug|gnu\.build\.attr|note\.GNU-stack|stack_dummy$)|^\/DISCARD\//;
const ZEROED_INPUT = /^(?:\.s?bss|\.noinit|COMMON$|\.heap|\.stack)/;
const UNLOADED_NAME = /bss|no_?init|heap|stack/i;

const overlap = (a: number, aSize: number, b: number, bSize: number): boolean =>
  a < b + bSize && b < a + aSize;

/** A map prints a load address for `.bss` and NOLOAD sections too, though nothing is stored there. */
function isStored({ name, size, loadAddress = 0, inputs }: Section, later: Section[]): boolean {
  const contents = inputs.filter(({ path }) => path !== undefined);
  if (contents.every((input) => ZEROED_INPUT.test(input.name))) return false;
  const reused = later.some((next) =>
    next.loadAddress === undefined
      ? next.size > 0 && overlap(loadAddress, size, next.address, next.size)
      : next.loadAddress >= loadAddress && next.loadAddress < loadAddress + size,
  );
  if (reused) return false;
  // Zephyr's k_heap_area and k_stack_area hold initialised kernel objects.
  const holdsData = name.endsWith('_area') || contents.some((input) => /^\.data/.test(input.name));
  return holdsData || !UNLOADED_NAME.test(name);
}

/** Zeroed thread-local data is for each thread's stack to provide. Only its alignment counts. */
const withoutRoom = ({ name, address }: Section): Section => ({
  name,
  address,
  size: 0,
  inputs: [],
});

/** The linker keeps an empty section that has an empty input, if it assigns or says KEEP. */
function keptThoughEmpty(section: Section): Section[] {
  const inputs = section.inputs.filter(({ path }) => path && path !== 'linker stubs');
  if (inputs.length === 0) return [];
  const zeroed = inputs.every(({ name }) => ZEROED_INPUT.test(name));
  return [zeroed ? withoutRoom(section) : section];
}

const LOOK_AHEAD = 32;

/** The sections of a map that take memory, judged without the ELF's flags. */
export function sectionsOfMap(all: Section[]): Section[] {
  // CMSIS scripts measure heap and stack with two sections that are not allocated.
  const dummy = all.find(({ name }) => name === '.stack_dummy');
  let zeroTaken = false;
  const candidates = all.filter(({ name, address, size, loadAddress }) => {
    if (NEVER_IN_MEMORY.test(name) || (name === '.heap' && address === dummy?.address))
      return false;
    if (address !== 0 || size === 0 || loadAddress !== undefined) return true;
    // Whatever else is not allocated also sits at 0.
    if (zeroTaken) return false;
    return (zeroTaken = true);
  });
  return candidates.flatMap((section, index) => {
    if (section.size === 0) return section.assigns ? keptThoughEmpty(section) : [];
    if (/^\.?tbss$/.test(section.name)) return [withoutRoom(section)];
    if (section.loadAddress === undefined)
      return [{ ...section, zeroed: ZEROED_INPUT.test(section.name) }];
    const stored = isStored(section, candidates.slice(index + 1, index + 1 + LOOK_AHEAD));
    return [stored ? section : { ...section, loadAddress: undefined }];
  });
}

function inMemory({ name, address, size, loadAddress, flags, type }: ElfSection): Section[] {
  if (size === 0 || !(flags & SHF_ALLOC)) return [];
  const section = { name, address, size, loadAddress, inputs: [], zeroed: type === SHT_NOBITS };
  return [flags & SHF_TLS && type === SHT_NOBITS ? withoutRoom(section) : section];
}

export const sectionsOfElf = (elf: Elf): Section[] => elf.sections.flatMap(inMemory);

/** The map's sections as the ELF flags them, or nothing if the two come from different links. */
export function sectionsOfBoth(all: Section[], elf: Elf): Section[] | undefined {
  const identity = ({ name, address, size }: Omit<Section, 'inputs'>): string =>
    `${name} ${address} ${size}`;
  const inElf = new Map(elf.sections.map((section) => [identity(section), inMemory(section)]));
  let matched = 0;
  const sections = all.flatMap((section) => {
    const flagged = inElf.get(identity(section));
    if (section.size === 0) return flagged || section.assigns ? keptThoughEmpty(section) : [];
    matched += flagged?.length ?? 0;
    return (flagged ?? []).map((own) => ({ ...own, inputs: section.inputs }));
  });
  const complete = sectionsOfMap(all).every(
    (section) => section.address === 0 || section.size === 0 || inElf.has(identity(section)),
  );
  return complete && matched === sectionsOfElf(elf).length ? sections : undefined;
}
