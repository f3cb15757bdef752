# Joins the sources named as arguments into one translation unit, on standard output.
# A header with a guard is copied once, and one without is copied wherever it is included.

function copy(path,    line, name, directory, status) {
    directory = path
    sub(/[^\/]*$/, "", directory)
    print "\n/* ======== " path " ======== */\n"
    while ((status = (getline line < path)) > 0) {
        if (line ~ /^#ifndef DR_[A-Z0-9_]*_H$/)
            guarded[path] = 1
        if (line !~ /^#include "/ || line == "#include \"drinfeld.h\"") {
            print line
            continue
        }
        name = line
        sub(/^#include "/, "", name)
        sub(/".*/, "", name)
        if (!((directory name) in guarded))
            copy(directory name)
    }
    close(path)
    if (status < 0) {
        print "amalgamate: cannot read " path | "cat >&2"
        exit 1
    }
}

BEGIN {
    print "/* drinfeld in one file, made by `make amalgamation`. drinfeld.h is its manual."
    print " * Copyright (c) 2026 the drinfeld authors; MIT licence. */"
    print "#define DR_AMALGAMATED"
    print "/* The switches leave some inline functions unused. */"
    print "#ifdef __GNUC__\n#pragma GCC diagnostic push"
    print "#pragma GCC diagnostic ignored \"-Wunused-function\"\n#endif"
    for (i = 1; i < ARGC; i++)
        copy(ARGV[i])
    print "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif"
}
