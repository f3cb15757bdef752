# Joins the sources named as arguments into one translation unit, on standard output.
# A part with a guard is copied once, and one without is copied wherever it is included. So a guarded
# part must first be included under no more conditions than any later inclusion has.

function resolved(directory, name) {
    while (sub(/^\.\.\//, "", name))
        sub(/[^\/]*\/$/, "", directory)
    return directory name
}

function copy(path,    line, name, directory, status, alone) {
    directory = path
    sub(/[^\/]*$/, "", directory)
    print "\n/* ======== " path " ======== */\n"
    while ((status = (getline line < path)) > 0) {
        if (line ~ /^#ifndef DR_[A-Z0-9_]*_H$/)
            guarded[path] = 1
        if (line ~ /^#/ && line !~ /^#include/)
            alone = line ~ /opened alone/
        if (line !~ /^#include "/) {
            print line
            continue
        }
        name = line
        sub(/^#include "/, "", name)
        sub(/".*/, "", name)
        name = resolved(directory, name)
        if (name == "drinfeld.h")
            print "#include \"drinfeld.h\""
        else if (!alone && !(name in guarded))
            copy(name)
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
    print "/* The switches leave some functions unused. */"
    print "#ifdef __GNUC__\n#pragma GCC diagnostic push"
    print "#pragma GCC diagnostic ignored \"-Wunused-function\"\n#endif"
    for (i = 1; i < ARGC; i++)
        copy(ARGV[i])
    print "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif"
}
