/* What the examples need of a bare board in QEMU: start-up, output through the debugging host
 * (which is called semihosting), and measures of the stack and of instructions. */
#include "board.h"

/* board.ld places these. */
extern uint32_t bss_start[], bss_end[], stack_bottom[], stack_top[];

/* Two semihosting requests, and the two reasons for an exit that we give. */
enum { WRITE_TEXT = 0x04, EXIT = 0x18, EXIT_DONE = 0x20026, EXIT_FAILED = 0x20023 };

/* The stack is filled with this at the start, all but the top bytes that reset() itself uses. */
enum { PAINT = 0x5a5aa5a5, UNPAINTED_BYTES = 64 };

void reset(void);
void ask_host(uintptr_t request, uintptr_t argument);

#ifdef __riscv
/* This defines the entry point, ask_host() and instructions(). */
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

/* The timer counts down every 40 ns, and QEMU is told to run one instruction each nanosecond. */
extern volatile struct {
    uint32_t control, value, reload;
} timer;

enum { INSTRUCTIONS_PER_TICK = 40 };

uint32_t instructions(void)
{
    if (!timer.control) {
        timer.reload = UINT32_MAX;
        timer.value = UINT32_MAX;
        timer.control = 1;
    }
    return (UINT32_MAX - timer.value) * INSTRUCTIONS_PER_TICK;
}

static void fault(void)
{
    ask_host(EXIT, EXIT_FAILED);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {.stack = stack_top, .handlers = {reset, fault, fault}};
#endif

void report(const char *what, size_t number)
{
    /* The digits are written backwards from the newline. */
    char text[16] = {[14] = '\n'};
    char *start = text + 14;
    do {
        start--;
        *start = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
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
    const uintptr_t paint_end = (uintptr_t)stack_top - UNPAINTED_BYTES;
    for (volatile uint32_t *word = stack_bottom; (uintptr_t)word < paint_end; word++)
        *word = PAINT;
    const bool passed = firmware();
    ask_host(EXIT, passed ? EXIT_DONE : EXIT_FAILED);
}
