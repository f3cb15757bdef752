/* The image is loaded into RAM whole, at `ram`, so nothing is copied at reset. */
SECTIONS {
    . = ram;
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) *(.srodata*) }
    .ARM.exidx : { *(.ARM.exidx*) }
    .data : { *(.data*) *(.sdata*) }
    .bss : ALIGN(8) { bss_start = .; *(.bss*) *(.sbss*) *(COMMON) . = ALIGN(16); bss_end = .; }
    stack_bottom = bss_end;
    stack_top = stack_bottom + 16K;
    timer = 0x40000000;
}
