/* Start-up, semihosted output, and measures of the stack and of instructions. */
#include "board.h"

extern uint32_t bss_start[], bss_end[], stack_bottom[], stack_top[];

enum {
    WRITE_TEXT = 0x04,
    EXIT = 0x18,
    EXIT_DONE = 0x20026,
    EXIT_FAILED = 0x20023,
    PAINT = 0x5a5aa5a5
};

void reset(void);
void ask_host(uintptr_t request, uintptr_t argument);

#ifdef __riscv
__asm__(".section .vectors, \"ax\"\n la sp, stack_top\n j reset\n .text\n .balign 16\n"
        "ask_host: slli x0, x0, 31\n ebreak\n srai x0, x0, 7\n ret\n"
        ".globl instructions\n instructions: .word 0xc0202573\n ret"); /* rdinstret a0 */

/* This compiler comes without a C library. */
void *memmove(void *to, const void *from, size_t size)
{
    unsigned char *r = to;
    const unsigned char *a = from;
    if (r > a)
        while (size--)
            r[size] = a[size];
    else
        while (size--)
            *r++ = *a++;
    return to;
}

void *memcpy(void *to, const void *from, size_t size) __attribute__((alias("memmove")));

void *memset(void *to, int byte, size_t size)
{
    for (unsigned char *r = to; size--;)
        *r++ = (unsigned char)byte;
    return to;
}

int memcmp(const void *left, const void *right, size_t size)
{
    for (const unsigned char *a = left, *b = right; size--; a++, b++)
        if (*a != *b)
            return *a - *b;
    return 0;
}
#else
#ifdef __arm__
__asm__(".text\n .thumb_func\n ask_host: bkpt 0xab\n bx lr");
#endif

extern volatile uint32_t timer[3]; /* control, value, reload; it counts down every 40 ns */

uint32_t instructions(void)
{
    if (!timer[0]) {
        timer[1] = timer[2] = UINT32_MAX;
        timer[0] = 1;
    }
    return ~timer[1] * 40;
}

static void fault(void)
{
    ask_host(EXIT, EXIT_FAILED);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};
#endif

void report(const char *what, size_t number)
{
    char text[16] = {[14] = '\n'}, *start = text + 14;
    do
        *--start = (char)('0' + number % 10);
    while (number /= 10);
    ask_host(WRITE_TEXT, (uintptr_t)what);
    ask_host(WRITE_TEXT, (uintptr_t)start);
}

size_t stack_used(void)
{
    const uint32_t *word = stack_bottom;
    while (*word == PAINT)
        word++;
    return (uintptr_t)stack_top - (uintptr_t)word;
}

void reset(void)
{
    for (volatile uint32_t *word = bss_start; word < bss_end; word++)
        *word = 0;
    for (volatile uint32_t *word = stack_bottom; (uintptr_t)word < (uintptr_t)stack_top - 64;
         word++)
        *word = PAINT;
    ask_host(EXIT, firmware() ? EXIT_DONE : EXIT_FAILED);
}
