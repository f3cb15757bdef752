/* The little that the images need of an Arm MPS2 AN386 board (Cortex-M4) under a debugger or QEMU.
 */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stddef.h>

/* Each image defines this. It returns whether its answers were right. */
bool firmware(void);

void report(const char *what, size_t number);

/* The most bytes of stack that have been in use. */
size_t stack_used(void);

#endif
