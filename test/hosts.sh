#!/bin/sh
# The amalgamation under other people's flags, headers, compilers and floating-point state.
set -eu
out=build/hosts one=build/amalgamation
mkdir -p "$out"
make -s amalgamation
cc -O1 -I$one -c test/programs/host.c -o $out/host.o

# under KERNELS COMPILER FLAG...: the answers are those of the first build. KERNELS is "vectors" if
# the flags must not cost the vector kernels.
under() {
    kernels=$1
    shift
    echo "hosts: $*"
    "$@" -c $one/drinfeld.c -o $out/library.o
    cc $out/host.o $out/library.o -lm -pthread -o $out/host
    $out/host "$kernels" >$out/got || { cat $out/got; exit 1; }
    [ -n "${digest:=$(grep digest $out/got)}" ] && grep -qx "$digest" $out/got
}
under vectors gcc -O0
under vectors gcc -O2 -fsingle-precision-constant -masm=intel -ffast-math -fshort-enums -funsigned-char
under vectors clang -O2 -ffast-math -fno-finite-math-only -ffp-contract=fast -masm=intel -ftrapv
under any gcc -O1 -mgeneral-regs-only
under any gcc -O1 -mfpmath=387

echo 'hosts: musl, whose threads have small stacks'
musl-gcc -O1 -I$one test/programs/host.c $one/drinfeld.c -static -o $out/musl
$out/musl vectors | grep -qx "$digest"

# after COMPILER HEADER...: a user's file has those headers, and then the amalgamation.
after() {
    compiler=$1
    shift
    echo "hosts: $compiler, after $# headers"
    { printf '#include <%s.h>\n' "$@"; printf '#define DRINFELD_STATIC\n#include "drinfeld.c"\n'; } |
        $compiler -D_GNU_SOURCE -Wall -Werror -I$one -fsyntax-only -x c -
}
iso='assert complex ctype errno float inttypes iso646 limits locale math setjmp signal stdarg stdio
    stdlib string time wchar wctype stdalign stdnoreturn'
posix="$iso fenv tgmath threads aio dirent dlfcn elf fcntl glob grp langinfo netdb poll pthread pwd regex
    search strings syslog termios ucontext unistd arpa/inet net/if sys/ioctl sys/mman sys/param sys/queue
    sys/resource sys/socket sys/stat sys/sysmacros sys/time sys/user sys/wait"
for compiler in gcc clang musl-gcc aarch64-linux-gnu-gcc powerpc-linux-gnu-gcc; do
    after $compiler $([ $compiler = musl-gcc ] && echo "$posix" | sed 's,sys/queue,,' || echo "$posix")
done
for compiler in x86_64-w64-mingw32-gcc 'clang --target=x86_64-w64-mingw32'; do
    after "$compiler" winsock2 windows ws2tcpip shlobj commctrl io conio direct process tchar $iso
done
after arm-none-eabi-gcc $iso unistd sys/param sys/types

echo "hosts: Clang's Microsoft mode has the vector kernels"
mkdir -p $out/msvc
echo '#include <stddef.h>
void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t), *memset(void *, int, size_t);
int memcmp(const void *, const void *, size_t);
void *malloc(size_t), free(void *);' | tee $out/msvc/string.h $out/msvc/stdlib.h >$out/msvc/malloc.h
clang --driver-mode=cl --target=x86_64-pc-windows-msvc /O1 /WX /I$out/msvc /c /Fo$out/msvc.obj $one/drinfeld.c
x86_64-w64-mingw32-objdump -d $out/msvc.obj | grep -q vpmadd52luq

echo 'hosts: a 16-bit target is refused'
clang --target=avr -ffreestanding -fsyntax-only $one/drinfeld.c 2>&1 | grep -q 'error.*at least 32 bits'
