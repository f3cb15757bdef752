#!/bin/sh
# The library as others take it: vendored, included, installed, and with parts switched off.
set -eu
root=$PWD out=$PWD/build/package one=$PWD/build/amalgamation
strict='-std=c99 -pedantic -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Werror'
rm -rf "$out"
mkdir -p "$out"
make -s all amalgamation dist build/readme.c
step() { echo "package: $*"; }
example_runs() { [ "$("$@")" = '(x + 3) * (x + 4)' ]; }

step 'strict warnings, on the sources and on the amalgamation'
for cc in gcc clang; do
    $cc $strict -Wmissing-prototypes -fsyntax-only -I. ./*.c tools/*.c examples/*.c
    $cc $strict -O2 -c "$one/drinfeld.c" -o "$out/$cc.o"
done

step 'the object exports drinfeld_* alone, and has no writable data'
for cc in gcc clang; do
    nm "$out/$cc.o" >"$out/symbols"
    grep -q ' T drinfeld_factor$' "$out/symbols"
    if grep -E ' [A-TV-Z] ' "$out/symbols" | grep -v ' drinfeld_' || grep -E ' [bBdDC] ' "$out/symbols"; then
        exit 1
    fi
done

step 'plain cc, tcc, MinGW, and C++'
(cd "$out" && mkdir plain && cd plain && cc -c "$root"/*.c && cc -I"$root" "$root/build/readme.c" ./*.o -o readme)
example_runs "$out/plain/readme"
tcc -Wall -Werror -I"$one" "$one/drinfeld.c" test/programs/switches.c -o "$out/tcc"
"$out/tcc"
x86_64-w64-mingw32-gcc $strict -O1 -I"$one" "$one/drinfeld.c" tools/*.c -o "$out/drinfeld.exe"
g++ -std=c++11 -pedantic -Wall -Wextra -Werror -I. -x c++ build/readme.c -x none "$out/gcc.o" -o "$out/c++"
example_runs "$out/c++"

step 'included in a file, with every symbol static and every name prefixed'
{ echo '#define DRINFELD_STATIC'; echo '#include "drinfeld.c"'; cat build/readme.c; } >"$out/included.c"
gcc $strict -I"$one" -c "$out/included.c" -o "$out/included.o"
[ "$(nm -g --defined-only "$out/included.o" | awk '{ print $3 }')" = main ]
gcc "$out/included.o" -o "$out/included"
example_runs "$out/included"
if sed -n 's/^# *define \([A-Za-z0-9_]*\).*/\1/p' "$one"/* | grep -vE '^(DR_|dr_|DRINFELD_)' ||
    nm --defined-only "$out/included.o" | awk '{ print $3 }' | grep -vE '^(dr_|drinfeld_|main$)|\.'; then
    exit 1
fi

step 'each switch'
for switches in TINY NO_MALLOC NO_TEXT NO_BIG_PRIMES NO_EXTENSIONS NO_TRANSFORMS NO_MATRIX \
    'NO_EXTENSIONS NO_MATRIX' 'TINY PORTABLE'; do
    flags=$(printf -- '-DDRINFELD_%s ' $switches)
    clang $strict $flags -fsyntax-only "$one/drinfeld.c"
    gcc $strict $flags -Og -fsanitize=address -I"$one" "$one/drinfeld.c" test/programs/switches.c -o "$out/switches"
    printf '%s: ' "$switches"
    "$out/switches"
done

step 'the archive and a fresh clone install, and build the example elsewhere'
away=$(mktemp -d)
trap 'rm -rf "$away"' EXIT
tar -xzf build/drinfeld-*.tar.gz -C "$away"
git clone -q . "$away/clone"
for tree in "$away"/drinfeld-* "$away/clone"; do
    make -s -C "$tree" CFLAGS=-O0 install build/readme.c DESTDIR="$tree/stage" PREFIX=/opt/d
    lib=$tree/stage/opt/d/lib
    flags=$(PKG_CONFIG_SYSROOT_DIR="$tree/stage" PKG_CONFIG_PATH="$lib/pkgconfig" pkg-config --cflags --libs drinfeld)
    (cd "$away" && cc "$tree/build/readme.c" $flags -o shared && cc -static "$tree/build/readme.c" $flags -o static)
    example_runs env LD_LIBRARY_PATH="$lib" "$away/shared"
    example_runs "$away/static"
    example_runs "$tree/stage/opt/d/bin/drinfeld" factor -q 7 'x^2 - 2'
    [ -s "$tree/stage/opt/d/share/man/man1/drinfeld.1" ]
done
