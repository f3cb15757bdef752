/* The little that the images need of a board under QEMU: Arm's MPS2 AN386, or RISC-V's `virt`. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Each image defines this. It returns whether its answers were right. */
bool firmware(void);

void report(const char *what, size_t number);

/* The most bytes of stack that have been in use. */
size_t stack_used(void);

/* A running count, when QEMU takes an instruction to last one nanosecond. */
uint32_t instructions(void);

#endif
