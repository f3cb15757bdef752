# make [all]        the library and the tool
# make demo         the paper's example
# make test         the tests
# make amalgamation, install, dist, firmware, bench, crosscheck, fuzz, fuzz-properties, mutants,
#      lint, clean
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
# For the tests: their seed, the percentage of their usual degrees, and how many jobs run at once.
SEED ?= 1
EFFORT ?= 100
JOBS ?= 2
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
.PHONY: fuzz-properties mutants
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

$(TOOL): tools/*.c tools/*.h $(LIBRARY)
	$(LINK) tools/*.c $(LIBRARY) $(THREADS) -o $@

# ---- Examples ------------------------------------------------------------------------------------

$(BUILD)/paper$(EXE): examples/paper.c $(LIBRARY)
	$(LINK) examples/paper.c $(LIBRARY) -o $@

# This one calls the library's insides, so it is linked with the four units.
$(BUILD)/algorithm1$(EXE): examples/algorithm1.c $(SOURCES) $(HEADERS)
	$(LINK) -O0 -Wno-unused-function examples/algorithm1.c $(SOURCES) -o $@

$(BUILD)/reconcile$(EXE): examples/reconcile.c $(LIBRARY)
	$(LINK) examples/reconcile.c $(LIBRARY) -o $@

$(BUILD)/readme.c: README.md
	@mkdir -p $(BUILD)
	sed -n '/^```c$$/,/^```$$/p' README.md | sed '/^```/d' >$@

$(BUILD)/readme$(EXE): $(BUILD)/readme.c $(LIBRARY)
	$(LINK) $(BUILD)/readme.c $(LIBRARY) -o $@

demo: $(TOOL) $(BUILD)/paper$(EXE) $(BUILD)/algorithm1$(EXE)
	$(RUN) $(TOOL) factor -q 7 'x^10 + 3x^9 + 3x^8 + 2x^7 + 6x^5 + 4x^4 + 5x^3 + 6x + 2'
	$(RUN) $(BUILD)/paper$(EXE)
	$(RUN) $(BUILD)/algorithm1$(EXE)

# ---- Tests ---------------------------------------------------------------------------------------

# The library is built for them as it is shipped; as the checking build, from the amalgamation; as
# the checking build with every crossover lowered, from the four units; and as each tiny build.
CHECKING = -O1 -Wno-unused-function -DDR_CHECKING
LOW = $(CHECKING) -DDR_LOW_CROSSOVERS

# Compiles each of $$sources with $$flags, and makes the target an archive of them.
ARCHIVE = rm -rf $@ $@.objects && mkdir -p $@.objects && for source in $$sources; do \
	    $(COMPILE) -I. $$flags -c $$source -o $@.objects/`basename $$source .c`.o || exit; \
	done && $(AR) rcs $@ $@.objects/*.o

$(BUILD)/checking.o: $(BOTH)
	$(COMPILE) $(CHECKING) -DDR_TESTING -c $(ONE)/drinfeld.c -o $@

$(BUILD)/low.a: $(SOURCES) $(HEADERS)
	sources='$(SOURCES)' flags='$(LOW)'; $(ARCHIVE)

# The tests of the library's insides.
$(BUILD)/test$(EXE): $(BUILD)/checking.o test/*.c test/*.h
	$(LINK) $(CHECKING) -O0 test/*.c $(BUILD)/checking.o -o $@

$(BUILD)/test-low$(EXE): $(BUILD)/low.a test/*.c test/*.h
	$(LINK) $(LOW) -O0 test/*.c $(BUILD)/low.a -o $@

# The properties of the public operations. Only build.c depends on the library's switches.
PROPERTIES = test/properties/build.c $(BUILD)/properties.a

$(BUILD)/properties.a: test/properties/*.c test/properties/*.h test/harness.* test/rabin.* drinfeld.h
	sources="test/harness.c test/rabin.c `ls test/properties/*.c | grep -v build.c`" flags=-O1; $(ARCHIVE)

$(BUILD)/properties$(EXE): $(PROPERTIES) $(LIBRARY)
	$(LINK) -Wno-unused-function $(PROPERTIES) $(LIBRARY) -o $@

$(BUILD)/properties-checking$(EXE): $(PROPERTIES) $(BUILD)/checking.o
	$(LINK) $(CHECKING) $(PROPERTIES) $(BUILD)/checking.o -o $@

$(BUILD)/properties-low$(EXE): $(PROPERTIES) $(BUILD)/low.a
	$(LINK) $(LOW) $(PROPERTIES) $(BUILD)/low.a -o $@

$(BUILD)/properties-tiny$(EXE): $(PROPERTIES) $(BOTH)
	$(LINK) $(CHECKING) -DDRINFELD_TINY $(ONE)/drinfeld.c $(PROPERTIES) -o $@

$(BUILD)/properties-tiny32$(EXE): $(PROPERTIES) $(BOTH)
	$(LINK) $(CHECKING) -DDRINFELD_TINY_32 $(ONE)/drinfeld.c $(PROPERTIES) -o $@

$(BUILD)/properties-tiny-binary$(EXE): $(PROPERTIES) $(BOTH)
	$(LINK) $(CHECKING) -DDRINFELD_TINY_BINARY $(ONE)/drinfeld.c $(PROPERTIES) -o $@

# Programs that were written for earlier releases.
$(BUILD)/release-1.0.0$(EXE): test/releases/1.0.0.c $(LIBRARY)
	$(LINK) -Werror test/releases/1.0.0.c $(LIBRARY) -o $@

$(BUILD)/release-1.1.0$(EXE): test/releases/1.1.0.c $(LIBRARY)
	$(LINK) -Werror test/releases/1.1.0.c $(LIBRARY) -o $@

# Each suite is a target, so that two can run at once.
SUITES = suite-shipped suite-checking suite-low suite-tool suite-tiny
SUITE = RUN='$(RUN)' BUILD='$(BUILD)' EXE='$(EXE)' LINK='$(LINK)' sh test/suite.sh
SWEEP = $(SEED) '' $(EFFORT)

.PHONY: suite-shipped suite-checking suite-low suite-tool suite-tiny

suite-shipped: $(BUILD)/properties$(EXE)
	@$(SUITE) properties $(SEED) '' `expr $(EFFORT) / 2`

suite-checking: $(BUILD)/test$(EXE) $(BUILD)/properties-checking$(EXE)
	@$(SUITE) test $(SEED)
	@$(SUITE) properties-checking $(SWEEP)

suite-low: $(BUILD)/test-low$(EXE) $(BUILD)/properties-low$(EXE)
	@$(SUITE) test-low $(SEED)
	@$(SUITE) properties-low $(SWEEP)

suite-tiny: $(BUILD)/properties-tiny$(EXE) $(BUILD)/properties-tiny32$(EXE) \
            $(BUILD)/properties-tiny-binary$(EXE)
	@$(SUITE) properties-tiny $(SWEEP)
	@$(SUITE) properties-tiny32 $(SWEEP)
	@$(SUITE) properties-tiny-binary $(SWEEP)

suite-tool: $(TOOL) $(BUILD)/paper$(EXE) $(BUILD)/reconcile$(EXE) $(BUILD)/release-1.0.0$(EXE) \
            $(BUILD)/release-1.1.0$(EXE) $(BUILD)/algorithm1$(EXE)
	@$(SUITE) tool.sh
	@$(SUITE) docs.sh

test: $(BOTH)
	@rm -rf $(BUILD)/results && mkdir $(BUILD)/results
	@$(MAKE) -s -j$(JOBS) $(SUITES)
	@sh test/total.sh $(BUILD)/results

# Plants faults one at a time, to see that the tests catch each. Each needs a new build.
mutants:
	@sh test/mutants/run.sh $(BUILD)

# A seeded comparison with PARI/GP. ROUNDS is the number of fields.
ROUNDS ?= 200
crosscheck: $(TOOL)
	@sh test/crosscheck.sh $(BUILD) $(SEED) $(ROUNDS)

FUZZ_SECONDS ?= 600
FUZZED = test/programs/fuzz.c tools/input.c tools/records.c tools/tables.c tools/layout.c \
    tools/cells.c tools/headings.c tools/rows.c tools/matrices.c $(ONE)/drinfeld.c
FUZZER = clang -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -DDR_CHECKING -I.

$(BUILD)/fuzz: $(FUZZED) $(BOTH)
	$(FUZZER) -DDRINFELD_PORTABLE -DDR_LOW_CROSSOVERS $(FUZZED) -o $@

fuzz: $(BUILD)/fuzz
	@mkdir -p $(BUILD)/corpus
	$(BUILD)/fuzz -max_total_time=$(FUZZ_SECONDS) -max_len=200 -timeout=10 \
	    -dict=test/programs/fuzz.dict -artifact_prefix=$(BUILD)/ $(BUILD)/corpus

$(BUILD)/fuzz-properties: test/programs/fuzz_properties.c test/properties/*.c test/properties/*.h \
                          test/harness.* test/rabin.* $(BOTH)
	$(FUZZER) -DDR_LOW_CROSSOVERS test/programs/fuzz_properties.c test/harness.c test/rabin.c \
	    `ls test/properties/*.c | grep -v sweep.c` $(ONE)/drinfeld.c -o $@

fuzz-properties: $(BUILD)/fuzz-properties
	@mkdir -p $(BUILD)/corpus-properties
	$(BUILD)/fuzz-properties -max_total_time=$(FUZZ_SECONDS) -max_len=64 -len_control=0 -timeout=60 \
	    -artifact_prefix=$(BUILD)/ $(BUILD)/corpus-properties

firmware: amalgamation
	@sh examples/firmware/run.sh $(BUILD)

lint:
	@sh test/lint.sh

# ---- The benchmark, which alone links the peers --------------------------------------------------

BENCH ?=

# The shipped code, with the functions that its units share left visible.
$(BUILD)/open.o: $(BOTH)
	$(COMPILE) -DDR_TESTING -c $(ONE)/drinfeld.c -o $@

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
