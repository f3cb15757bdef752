# make [all]        the library and the tool
# make demo         the paper's example
# make test         the tests
# make amalgamation, install, dist, firmware, bench, crosscheck, fuzz, lint, clean

CFLAGS ?= -O2
CXXFLAGS ?= -O2
BUILD ?= build
PREFIX ?= /usr/local
# What runs the built programs, if they are for another machine.
RUN ?=
SEED ?= 1

VERSION := $(shell sed -n 's/^.define DRINFELD_VERSION "\(.*\)"/\1/p' drinfeld.h)
SONAME = libdrinfeld.so.1
STRICT = -std=c99 -pedantic -Wall -Wextra -Wconversion

# Each includes only the headers of those before it.
SOURCES = fq.c poly.c modcomp.c drinfeld.c
HEADERS = $(wildcard *.h src/*/*.h)
TOOL = $(wildcard tools/*.c)
TESTS = $(wildcard test/*.c)
ONE = $(BUILD)/amalgamation
COMPILE = $(CC) $(STRICT) $(CPPFLAGS) $(CFLAGS)

.PHONY: all demo test amalgamation install uninstall dist firmware bench crosscheck fuzz lint clean
.DELETE_ON_ERROR:

all: $(BUILD)/libdrinfeld.a $(BUILD)/drinfeld

# ---- The library, which is built from the amalgamation so that it exports drinfeld_* alone -------

amalgamation: $(ONE)/drinfeld.c $(ONE)/drinfeld.h

$(ONE)/drinfeld.c: tools/amalgamate.awk $(SOURCES) $(HEADERS)
	@mkdir -p $(@D)
	awk -f tools/amalgamate.awk $(SOURCES) >$@

$(ONE)/drinfeld.h: drinfeld.h
	@mkdir -p $(@D)
	cp drinfeld.h $@

$(BUILD)/drinfeld.o: $(ONE)/drinfeld.c $(ONE)/drinfeld.h
	$(COMPILE) -fPIC -c $< -o $@

$(BUILD)/libdrinfeld.a: $(BUILD)/drinfeld.o
	$(AR) rcs $@ $<

$(BUILD)/$(SONAME): $(BUILD)/drinfeld.o
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) $< -o $@

$(BUILD)/drinfeld: $(TOOL) tools/tool.h $(BUILD)/libdrinfeld.a
	$(COMPILE) $(LDFLAGS) -I. $(TOOL) $(BUILD)/libdrinfeld.a -o $@

# ---- Examples ------------------------------------------------------------------------------------

$(BUILD)/paper: examples/paper.c $(BUILD)/libdrinfeld.a
	$(COMPILE) $(LDFLAGS) -I. $^ -o $@

$(BUILD)/readme.c: README.md
	@mkdir -p $(@D)
	sed -n '/^```c$$/,/^```$$/p' README.md | sed '/^```/d' >$@

$(BUILD)/readme: $(BUILD)/readme.c $(BUILD)/libdrinfeld.a
	$(COMPILE) $(LDFLAGS) -I. $^ -o $@

$(BUILD)/release: test/releases/1.0.0.c $(BUILD)/libdrinfeld.a
	$(COMPILE) $(LDFLAGS) -Werror -I. $^ -o $@

demo: $(BUILD)/drinfeld $(BUILD)/paper
	$(RUN) $(BUILD)/drinfeld factor -q 7 'x^10 + 3x^9 + 3x^8 + 2x^7 + 6x^5 + 4x^4 + 5x^3 + 6x + 2'
	$(RUN) $(BUILD)/paper

# ---- Tests: the separate sources as they are, and the amalgamation with every crossover lowered --

$(BUILD)/objects/%.o: %.c $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

OBJECTS = $(SOURCES:%.c=$(BUILD)/objects/%.o)
LOW = -DDR_LOW_CROSSOVERS -DDR_TESTING -O1 -Wno-unused-function

$(BUILD)/test: $(TESTS) test/check.h $(OBJECTS)
	$(COMPILE) $(LDFLAGS) -O1 -Wno-unused-function -I. $(TESTS) $(OBJECTS) -o $@

$(BUILD)/test-low: $(TESTS) test/check.h $(ONE)/drinfeld.c $(ONE)/drinfeld.h
	$(COMPILE) $(LDFLAGS) $(LOW) -I. $(TESTS) $(ONE)/drinfeld.c -o $@

test: $(addprefix $(BUILD)/,test test-low drinfeld paper readme release)
	@sh test/run.sh '$(RUN)' $(BUILD) $(SEED)

# A seeded comparison with PARI/GP. ROUNDS is the number of fields.
ROUNDS ?= 200
crosscheck: $(BUILD)/drinfeld
	@sh test/crosscheck.sh $(BUILD) $(SEED) $(ROUNDS)

FUZZ_SECONDS ?= 600
$(BUILD)/fuzz: test/programs/fuzz.c tools/input.c tools/watch.c $(ONE)/drinfeld.c $(ONE)/drinfeld.h
	clang -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -DDRINFELD_PORTABLE \
	    -DDR_LOW_CROSSOVERS -I. $(filter %.c,$^) -o $@

fuzz: $(BUILD)/fuzz
	@mkdir -p $(BUILD)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=200 -timeout=10 -dict=test/programs/fuzz.dict \
	    -artifact_prefix=$(BUILD)/ $(BUILD)/corpus

firmware: amalgamation
	@sh examples/firmware/run.sh $(BUILD)

CODE = $(wildcard *.[ch] src/*/*.h test/programs/*.c tools/*.[ch] test/*.[ch] examples/*.c examples/firmware/*.[ch] \
                  bench/*.[ch] bench/*.cpp)
lint:
	clang-format --dry-run --Werror $(CODE)
	printf '%s\n' $(filter %.c %.cpp,$(CODE)) | xargs -P 2 -n 1 sh -c \
	    'case $$0 in *.cpp) s=c++17 ;; *) s=gnu99 ;; esac; clang-tidy --quiet $$0 -- -std=$$s -I.'

# ---- The benchmark, which alone links the peers --------------------------------------------------

BENCH ?=
PEERS = -lntl -lflint -lpari -lgmp -lm

$(BUILD)/bench/peers:
	@mkdir -p $(@D)
	@printf '#include <%s>\n' NTL/ZZ.h flint/flint.h pari/paricfg.h | $(CXX) -x c++ -E - >/dev/null 2>&1 || \
	    { echo 'The benchmark needs: apt-get install g++ libntl-dev libflint-dev libpari-dev' >&2; exit 1; }
	@touch $@

$(BUILD)/bench/ntl.o: bench/peer_ntl.cpp bench/bench.h $(BUILD)/bench/peers
	$(CXX) -std=c++17 $(CXXFLAGS) -c $< -o $@

$(BUILD)/bench/%.o: bench/%.c $(wildcard bench/*.h) $(HEADERS) $(BUILD)/bench/peers
	$(CC) -std=gnu99 $(CPPFLAGS) $(CFLAGS) -I. -c $< -o $@

# The amalgamation again, with its inner functions visible to the studies.
$(BUILD)/bench/library.o: $(ONE)/drinfeld.c $(ONE)/drinfeld.h $(BUILD)/bench/peers
	$(COMPILE) -DDR_TESTING -c $< -o $@

$(BUILD)/bench/bench: $(patsubst %.c,$(BUILD)/%.o,$(wildcard bench/*.c)) $(BUILD)/bench/ntl.o \
                      $(BUILD)/bench/library.o
	$(CXX) $(LDFLAGS) $^ $(PEERS) -o $@

bench: $(BUILD)/bench/bench
	cd $(BUILD)/bench && ./bench $(BENCH)

# ---- Installing ----------------------------------------------------------------------------------

TO = $(DESTDIR)$(PREFIX)

install: all $(BUILD)/$(SONAME)
	mkdir -p '$(TO)/bin' '$(TO)/include' '$(TO)/lib/pkgconfig' '$(TO)/share/man/man1'
	install -m 755 $(BUILD)/drinfeld '$(TO)/bin'
	install -m 644 drinfeld.h '$(TO)/include'
	install -m 644 $(BUILD)/libdrinfeld.a $(BUILD)/$(SONAME) '$(TO)/lib'
	ln -sf $(SONAME) '$(TO)/lib/libdrinfeld.so'
	install -m 644 docs/drinfeld.1 '$(TO)/share/man/man1'
	printf '%s\n' 'prefix=$(PREFIX)' 'Name: drinfeld' 'Version: $(VERSION)' \
	    'Description: Factoring polynomials over finite fields' 'Cflags: -I$${prefix}/include' \
	    'Libs: -L$${prefix}/lib -ldrinfeld' >'$(TO)/lib/pkgconfig/drinfeld.pc'

uninstall:
	cd '$(TO)' && rm -f bin/drinfeld include/drinfeld.h lib/libdrinfeld.a lib/libdrinfeld.so \
	    lib/$(SONAME) lib/pkgconfig/drinfeld.pc share/man/man1/drinfeld.1

DIST = drinfeld-$(VERSION)

dist:
	rm -rf $(BUILD)/$(DIST)
	mkdir -p $(BUILD)/$(DIST)
	cp -R $(SOURCES) *.h src tools test examples bench docs Makefile README.md LICENSE \
	    .clang-format .clang-tidy $(BUILD)/$(DIST)
	cd $(BUILD) && tar -cf $(DIST).tar $(DIST) && gzip -f $(DIST).tar && rm -rf $(DIST)

clean:
	rm -rf $(BUILD)
