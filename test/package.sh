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
    $cc $strict -Wmissing-prototypes -fsyntax-only -I. ./*.c tools/*.c $(ls examples/*.c | grep -v algorithm1)
    # This example includes some of the library's parts, and calls only a few of their functions.
    $cc $strict -Wmissing-prototypes -Wno-unused-function -fsyntax-only -I. examples/algorithm1.c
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

step 'plain cc, tcc, MinGW and C++'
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
for switches in TINY NO_MALLOC NO_TEXT NO_BIG_PRIMES NO_EXTENSIONS NO_TRANSFORMS NO_MATRIX NO_ORDERS \
    'NO_EXTENSIONS NO_MATRIX' 'TINY PORTABLE'; do
    flags=$(printf -- '-DDRINFELD_%s ' $switches)
    clang $strict $flags -fsyntax-only "$one/drinfeld.c"
    case $switches in TINY*) level=-Og ;; *) level=-O0 ;; esac # one is slow to run, the other to compile
    gcc $strict $flags $level -fsanitize=address -I"$one" "$one/drinfeld.c" test/programs/switches.c -o "$out/switches"
    printf '%s: ' "$switches"
    "$out/switches"
done

step 'Kedlaya-Umans composition is taken under its switch alone, and changes no answer'
clang $strict -DDRINFELD_KEDLAYA_UMANS -fsyntax-only "$one/drinfeld.c"
gcc $strict -DDRINFELD_KEDLAYA_UMANS -O2 -fsanitize=address,undefined -fno-sanitize-recover=all -I. modcomp.c \
    test/programs/tables.c "$out/plain/fq.o" "$out/plain/poly.o" "$out/plain/drinfeld.o" -o "$out/tables"
gcc -I. test/programs/tables.c "$out/gcc.o" -o "$out/no-tables"
"$out/tables" >"$out/tables.txt"
"$out/no-tables" >"$out/no-tables.txt"
[ "$(cut -c 1 "$out/tables.txt" "$out/no-tables.txt" | tr -d '\n')" = 111100000000 ]
[ "$(cut -c 2- "$out/tables.txt")" = "$(cut -c 2- "$out/no-tables.txt")" ]
if grep -q 'by tables' "$out/gcc.o"; then exit 1; fi

step 'the small builds answer as the full one does'
gcc -O1 -I"$one" test/programs/answers.c "$out/gcc.o" -o "$out/answers"
"$out/answers" >"$out/full.txt"
[ "$(uniq "$out/full.txt" | wc -l)" = 18 ]
for build in TINY:16 TINY_32:12 TINY_BINARY:22; do
    flag=-DDRINFELD_${build%:*}
    clang $strict $flag -fsyntax-only "$one/drinfeld.c"
    gcc $strict $flag -Og -fsanitize=address,undefined -fno-sanitize-recover=all -I. ./*.c test/programs/answers.c -o "$out/answers"
    [ "$("$out/answers" | grep -cFxf "$out/full.txt")" = "${build#*:}" ]
done

step 'the archive installs by BSD make, and a fresh clone by GNU make; each builds the example elsewhere'
away=$(mktemp -d)
trap 'rm -rf "$away"' EXIT
tar -xzf "build/drinfeld-$(build/drinfeld --version | cut -d ' ' -f 2).tar.gz" -C "$away"
mv "$away"/drinfeld-* "$away/bmake"
git clone -q . "$away/make"
for make in bmake make; do
    tree=$away/$make
    (cd "$tree" && MAKEFLAGS= $make -s CFLAGS=-O1 install DESTDIR="$tree/stage" PREFIX=/opt/d LIBDIR=/opt/d/lib64)
    lib=$tree/stage/opt/d/lib64
    export PKG_CONFIG_PATH="$lib/pkgconfig"
    [ "$(pkg-config --variable=libdir drinfeld) $(pkg-config --variable=includedir drinfeld)" = '/opt/d/lib64 /opt/d/include' ]
    flags=$(PKG_CONFIG_SYSROOT_DIR="$tree/stage" pkg-config --cflags --libs drinfeld)
    (cd "$away" && cc "$root/build/readme.c" $flags -o shared && cc -static "$root/build/readme.c" $flags -o static)
    example_runs env LD_LIBRARY_PATH="$lib" "$away/shared"
    example_runs "$away/static"
    example_runs "$tree/stage/opt/d/bin/drinfeld" factor -q 7 'x^2 - 2'
    [ -s "$tree/stage/opt/d/share/man/man1/drinfeld.1" ]
done
(cd "$away/bmake" && MAKEFLAGS= bmake -s CFLAGS=-O1 EFFORT=10 test | tail -n 1 | grep ' 0 failed')
make -s -C "$tree" uninstall DESTDIR="$tree/stage" PREFIX=/opt/d LIBDIR=/opt/d/lib64
[ -z "$(find "$tree/stage" ! -type d)" ]

step "the README's commands, but for the tests"
cp build/readme.c "$tree/example.c"
sed -n '/^```sh$/,/^```$/p' README.md | grep -vE '^(```|make test)' | (cd "$tree" && HOME=$away sh -e) >"$away/log"
example_runs tail -n 1 "$away/log"

step 'a shared library for macOS is linked with its installed name'
mkdir -p "$away/mac"
clang --target=arm64-apple-macos11 -ffreestanding -c "$one/drinfeld.c" -o "$away/mac/drinfeld.o"
touch "$away/mac/libdrinfeld.a" "$away/mac/drinfeld"
make -s -o all install BUILD="$away/mac" SYSTEM=Darwin CC='clang --target=arm64-apple-macos11' DESTDIR="$away/mac" \
    PREFIX=/opt/d LDFLAGS='-fuse-ld=lld -mlinker-version=600 -nostdlib -undefined dynamic_lookup'
grep -q /opt/d/lib/libdrinfeld.1.dylib "$away/mac/opt/d/lib/libdrinfeld.dylib"

step 'CMake: the three ways that docs/embedding.md shows'
cmake -S "$tree" -B "$away/cmake" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_INSTALL_PREFIX="$away/prefix" >/dev/null
cmake --build "$away/cmake" --target install >/dev/null
example_runs "$away/prefix/bin/drinfeld" factor -q 7 'x^2 - 2'
for way in 1 2 3; do
    user=$away/user$way
    mkdir -p "$user"
    cp build/readme.c "$user/example.c"
    ln -s "$tree" "$user/drinfeld"
    {
        printf 'cmake_minimum_required(VERSION 3.14)\nproject(user C)\nadd_executable(example example.c)\n'
        awk -v way=$way '/^```/ { on = $0 == "```cmake" && (++n == way || n == 4); next } on' docs/embedding.md
    } >"$user/CMakeLists.txt"
    cmake -S "$user" -B "$user/build" -DCMAKE_PREFIX_PATH="$away/prefix" -DDRINFELD_URL="file://$tree" \
        -DDRINFELD_COMMIT="$(git rev-parse HEAD)" >/dev/null
    cmake --build "$user/build" >/dev/null
    example_runs "$user/build/example"
done
