#!/bin/sh
# clang-format and clang-tidy on all the code, and each part as C on its own.
set -eu
programs=$(ls ./*.c tools/*.c test/*.c test/*/*.c examples/*.c examples/*/*.c bench/*.c bench/*.cpp)
clang-format --dry-run --Werror $programs ./*.h src/*/*.h tools/*.h test/*.h test/properties/*.h examples/*/*.h bench/*.h
alone='clang -std=c99 -Wall -Wno-unused-function -Werror -fsyntax-only -x c'
ls src/*/*.h | grep -v poly/tiny_ | xargs -P 2 -n 8 $alone
$alone -DDR_CHECKING src/base/checking.h
$alone -DDRINFELD_TINY_BINARY src/poly/tiny_*.h

# In p + i - j the pointer p + i may lie outside its array, even where p + (i - j) does not.
sum='binaryOperator(hasOperatorName("+"), hasType(pointerType()))'
detour="binaryOperator(hasOperatorName(\"-\"), hasType(pointerType()), hasLHS(ignoringParenImpCasts($sum)))"
for build in -DDRINFELD_KEDLAYA_UMANS -DDRINFELD_TINY_BINARY -DDRINFELD_TINY_32 --target=aarch64-linux-gnu; do
    found=$(clang-query -c "match $detour" ./*.c -- -std=c99 $build 2>&1)
    [ "$found" = '0 matches.' ] || { echo "$found"; exit 1; }
done

printf '%s\n' $programs | xargs -P 2 -n 1 sh -c \
    'case $0 in *.cpp) flags=-std=c++17 ;; test/methods.c) flags="-std=gnu99 -DDR_CHECKING" ;; *) flags=-std=gnu99 ;; esac
    clang-tidy --quiet $0 -- $flags -I.'
