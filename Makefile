# make [all]        the library and the tool
# make demo         the paper's example
# make test         the tests
# make amalgamation, install, dist, firmware, bench, crosscheck, fuzz, lint, clean
#
# This file is for GNU make and BSD make alike, so it uses no pattern rule and no function.

CFLAGS ?= -O2
CXXFLAGS ?= -O2
BUILD ?= build
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
# For another machine: what runs its programs, their suffix, and what `uname` says there.
RUN ?=
EXE ?=
SYSTEM ?= `uname`
SEED ?= 1
# What the tool needs for its threads. The library starts none.
THREADS ?= -pthread

VERSION = `sed -n 's/^.define DRINFELD_VERSION "\(.*\)"/\1/p' drinfeld.h`
STRICT = -std=c99 -pedantic -Wall -Wextra -Wconversion

# Each uses only those before it.
SOURCES = fq.c poly.c modcomp.c drinfeld.c
HEADERS = drinfeld.h fq.h poly.h src/*/*.h
ONE = $(BUILD)/amalgamation
BOTH = $(ONE)/drinfeld.c $(ONE)/drinfeld.h
LIBRARY = $(BUILD)/libdrinfeld.a
TOOL = $(BUILD)/drinfeld$(EXE)
# With DESTDIR, bmake adds the flag that would hide the system's headers.
COMPILE = $(CC) $(STRICT) $(CPPFLAGS:-nostdinc=) $(CFLAGS)
LINK = $(COMPILE) $(LDFLAGS) -I.

.PHONY: all demo test amalgamation install uninstall dist firmware bench crosscheck fuzz lint clean
.DELETE_ON_ERROR:
.SUFFIXES:

all: $(LIBRARY) $(TOOL)

# ---- The library, which is built from the amalgamation so that it exports drinfeld_* alone -------

amalgamation: $(BOTH)

$(ONE)/drinfeld.c: tools/amalgamate.awk $(SOURCES) $(HEADERS)
	@mkdir -p $(ONE)
	awk -f tools/amalgamate.awk $(SOURCES) >$@

$(ONE)/drinfeld.h: drinfeld.h
	@mkdir -p $(ONE)
	cp drinfeld.h $@

$(BUILD)/drinfeld.o: $(BOTH)
	$(COMPILE) -fPIC -c $(ONE)/drinfeld.c -o $@

$(LIBRARY): $(BUILD)/drinfeld.o
	$(AR) rcs $@ $(BUILD)/drinfeld.o

$(BUILD)/libdrinfeld.so.1: $(BUILD)/drinfeld.o
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,libdrinfeld.so.1 $(BUILD)/drinfeld.o -o $@

$(TOOL): tools/*.c tools/tool.h $(LIBRARY)
	$(LINK) tools/*.c $(LIBRARY) $(THREADS) -o $@

# ---- Examples ------------------------------------------------------------------------------------

$(BUILD)/paper$(EXE): examples/paper.c $(LIBRARY)
	$(LINK) examples/paper.c $(LIBRARY) -o $@

$(BUILD)/reconcile$(EXE): examples/reconcile.c $(LIBRARY)
	$(LINK) examples/reconcile.c $(LIBRARY) -o $@

$(BUILD)/readme.c: README.md
	@mkdir -p $(BUILD)
	sed -n '/^```c$$/,/^```$$/p' README.md | sed '/^```/d' >$@

$(BUILD)/readme$(EXE): $(BUILD)/readme.c $(LIBRARY)
	$(LINK) $(BUILD)/readme.c $(LIBRARY) -o $@

demo: $(TOOL) $(BUILD)/paper$(EXE)
	$(RUN) $(TOOL) factor -q 7 'x^10 + 3x^9 + 3x^8 + 2x^7 + 6x^5 + 4x^4 + 5x^3 + 6x + 2'
	$(RUN) $(BUILD)/paper$(EXE)

# ---- Tests: the library as it is shipped, and the four units with every crossover lowered --------

TESTING = -O1 -Wno-unused-function

# The shipped code, with the functions that its units share left visible.
$(BUILD)/open.o: $(BOTH)
	$(COMPILE) -DDR_TESTING -c $(ONE)/drinfeld.c -o $@

$(BUILD)/test$(EXE): test/*.c test/check.h $(BUILD)/open.o
	$(LINK) $(TESTING) test/*.c $(BUILD)/open.o -o $@

$(BUILD)/test-low$(EXE): test/*.c test/check.h $(SOURCES) $(HEADERS)
	@mkdir -p $(BUILD)
	$(LINK) $(TESTING) -DDR_LOW_CROSSOVERS test/*.c $(SOURCES) -o $@

$(BUILD)/release$(EXE): test/releases/1.0.0.c $(LIBRARY)
	$(LINK) -Werror test/releases/1.0.0.c $(LIBRARY) -o $@

test: $(BUILD)/test$(EXE) $(BUILD)/test-low$(EXE) $(TOOL) $(BUILD)/paper$(EXE) \
      $(BUILD)/reconcile$(EXE) $(BUILD)/release$(EXE)
	@RUN='$(RUN)' BUILD='$(BUILD)' EXE='$(EXE)' LINK='$(LINK)' sh test/run.sh $(SEED)

# A seeded comparison with PARI/GP. ROUNDS is the number of fields.
ROUNDS ?= 200
crosscheck: $(TOOL)
	@sh test/crosscheck.sh $(BUILD) $(SEED) $(ROUNDS)

FUZZ_SECONDS ?= 600
FUZZED = test/programs/fuzz.c tools/input.c tools/records.c tools/tables.c tools/layout.c \
    $(ONE)/drinfeld.c
$(BUILD)/fuzz: $(FUZZED) $(BOTH)
	clang -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -DDRINFELD_PORTABLE \
	    -DDR_LOW_CROSSOVERS -I. $(FUZZED) -o $@

fuzz: $(BUILD)/fuzz
	@mkdir -p $(BUILD)/corpus
	$(BUILD)/fuzz -max_total_time=$(FUZZ_SECONDS) -max_len=200 -timeout=10 \
	    -dict=test/programs/fuzz.dict -artifact_prefix=$(BUILD)/ $(BUILD)/corpus

firmware: amalgamation
	@sh examples/firmware/run.sh $(BUILD)

lint:
	@sh test/lint.sh

# ---- The benchmark, which alone links the peers --------------------------------------------------

BENCH ?=

$(BUILD)/bench/ntl.o: bench/peer_ntl.cpp bench/bench.h
	@mkdir -p $(BUILD)/bench
	@printf '#include <%s>\n' NTL/ZZ.h flint/flint.h pari/paricfg.h | $(CXX) -x c++ -E - >/dev/null 2>&1 || \
	    { echo 'The benchmark needs: apt-get install g++ libntl-dev libflint-dev libpari-dev' >&2; exit 1; }
	$(CXX) -std=c++17 $(CXXFLAGS) -c bench/peer_ntl.cpp -o $@

$(BUILD)/bench/bench: $(BUILD)/bench/ntl.o bench/*.c bench/*.h tools/threads.c $(BUILD)/open.o
	$(CC) -std=gnu99 $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -I. bench/*.c tools/threads.c $(BUILD)/bench/ntl.o \
	    $(BUILD)/open.o -lntl -lflint -lpari -lgmp -lstdc++ -lm $(THREADS) -o $@

bench: $(BUILD)/bench/bench $(TOOL)
	cd $(BUILD)/bench && ./bench $(BENCH)

# ---- Installing ----------------------------------------------------------------------------------

LIB = $(DESTDIR)$(LIBDIR)

# macOS wants the installed path inside a shared library, so it is linked here.
install: all
	mkdir -p '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(INCLUDEDIR)' '$(LIB)/pkgconfig' '$(DESTDIR)$(MANDIR)/man1'
	install -m 755 $(TOOL) '$(DESTDIR)$(BINDIR)'
	install -m 644 drinfeld.h '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 $(LIBRARY) '$(LIB)'
	install -m 644 docs/drinfeld.1 '$(DESTDIR)$(MANDIR)/man1'
	if [ "$(SYSTEM)" = Darwin ]; then \
	    name=libdrinfeld.1.dylib link=libdrinfeld.dylib; set -- -dynamiclib -install_name '$(LIBDIR)'/$$name; \
	else \
	    name=libdrinfeld.so.1 link=libdrinfeld.so; set -- -shared -Wl,-soname,$$name; \
	fi && $(CC) $(CFLAGS) $(LDFLAGS) "$$@" $(BUILD)/drinfeld.o -o '$(LIB)'/$$name && ln -sf $$name '$(LIB)'/$$link
	printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' 'Name: drinfeld' \
	    "Version: $(VERSION)" 'Description: Factoring polynomials over finite fields' \
	    'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -ldrinfeld' >'$(LIB)/pkgconfig/drinfeld.pc'

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/drinfeld$(EXE)' '$(DESTDIR)$(INCLUDEDIR)/drinfeld.h' \
	    '$(DESTDIR)$(MANDIR)/man1/drinfeld.1' '$(LIB)'/libdrinfeld.* '$(LIB)/pkgconfig/drinfeld.pc'

dist:
	name=drinfeld-$(VERSION) && rm -rf $(BUILD)/$$name && mkdir -p $(BUILD)/$$name && \
	cp -R $(SOURCES) *.h src tools test examples bench docs Makefile CMakeLists.txt README.md LICENSE \
	    .clang-format .clang-tidy $(BUILD)/$$name && \
	cd $(BUILD) && tar -cf $$name.tar $$name && gzip -f $$name.tar && rm -rf $$name

clean:
	rm -rf $(BUILD)
