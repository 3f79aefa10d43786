/* The sections of a CMSIS .FLM: linked at 0, and loaded at any word-aligned address. */
PHDRS
{
  program PT_LOAD;
  description PT_LOAD;
}

SECTIONS
{
  PrgCode 0 : { *(.text*) . = ALIGN(4); } :program
  /* Hosts expect this section, though the algorithm has no variables. */
  PrgData : { LONG(0) *(.data*) } :program
  DevDscr : { KEEP(*(DevDscr)) } :description

  Addressed : { *(.rodata*) *(.bss*) *(COMMON) *(.got*) }
  /DISCARD/ : { *(.comment) *(.ARM.exidx*) }
}

ASSERT(SIZEOF(Addressed) == 0 && SIZEOF(PrgData) == 4, "data would tie the code to one address")
