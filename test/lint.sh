#!/bin/sh
# clang-format and clang-tidy on all the code, and each part as C on its own.
set -eu
programs=$(ls ./*.c tools/*.c test/*.c test/*/*.c examples/*.c examples/*/*.c bench/*.c bench/*.cpp)
clang-format --dry-run --Werror $programs ./*.h src/*/*.h tools/*.h test/*.h examples/*/*.h bench/*.h
alone='clang -std=c99 -Wall -Wno-unused-function -Werror -fsyntax-only -x c'
ls src/*/*.h | grep -v poly/plain | xargs -P 2 -n 8 $alone
$alone -DDRINFELD_TINY_BINARY src/poly/plain*.h
printf '%s\n' $programs | xargs -P 2 -n 1 sh -c \
    'case $0 in *.cpp) s=c++17 ;; *) s=gnu99 ;; esac; clang-tidy --quiet $0 -- -std=$s -I.'
