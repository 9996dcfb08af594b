# Builds and installs the extension with PGXS. Tests, the demo and packages are in scripts/develop.mk.

EXTENSION = cvrptw
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" cvrptw.control)
LAST_RELEASE = 0.1.0
PG_CONFIG ?= pg_config

SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c))
CORE_SOURCES := $(filter-out src/pg/%,$(SOURCES))
SERVER_SOURCES := $(filter src/pg/%,$(SOURCES))
SQL_SOURCES := $(sort $(wildcard sql/extension/*.sql))

MODULE_big = cvrptw
OBJS = $(CORE_SOURCES:.c=.o) $(SERVER_SOURCES:.c=.o)
CREATE_SQL = build/cvrptw--$(EXTVERSION).sql
UPGRADE_SQL = build/cvrptw--$(LAST_RELEASE)--$(EXTVERSION).sql
DATA_built = $(CREATE_SQL) $(UPGRADE_SQL)
DATA = $(wildcard sql/upgrade/cvrptw--*.sql)
REGRESS = $(sort $(basename $(notdir $(wildcard sql/*.sql))))
REGRESS_OPTS = --load-extension=postgis --load-extension=cvrptw --encoding=UTF8 --no-locale
EXTRA_CLEAN = $(OBJS:.o=.d) build/core build/page

# Fused multiply-adds would make plans depend on the processor. There is no -march either: each vector
# kernel names its own target and is chosen at run time.
CORE_CFLAGS = -std=c11 -pthread -ffp-contract=off -fno-math-errno
# The last two undo flags that the server needs, and that cost the inner loops reloads and a register.
CORE_OPTIMISATION = -O3 -fstrict-aliasing -fomit-frame-pointer
WARNINGS = -Wall -Wextra $(if $(WERROR),-Werror)

PG_CPPFLAGS = -Isrc -Ibuild/page -DCVRPTW_VERSION='"$(EXTVERSION)"'
SHLIB_LINK = -pthread -lm $(if $(filter darwin,$(PORTNAME)),,-Xlinker --version-script=src/pg/exports.map)
# The server gains nothing by inlining a solver, and bitcode would need its very version of clang.
override with_llvm = no

# Without the server's headers only `make demo` and `make test` work: they install them.
PGXS := $(wildcard $(shell $(PG_CONFIG) --pgxs 2>/dev/null))
ifdef PGXS
include $(PGXS)
else
all install installcheck:
	$(error $(PG_CONFIG) finds no PGXS: install PostgreSQL's server headers, or set PG_CONFIG)
endif

override CFLAGS += $(CORE_CFLAGS) $(WARNINGS) -Wno-declaration-after-statement -MMD -MP
# PGXS passes on the flags of the server's own compiler, which may have been another.
override CFLAGS += $(if $(findstring clang,$(CC)),-Wno-ignored-optimization-argument -Wno-unknown-warning-option)
$(CORE_SOURCES:.c=.o): override CFLAGS += $(CORE_OPTIMISATION) -fvisibility=hidden
# The server's headers use GNU C and are not written for -Wextra.
$(SERVER_SOURCES:.c=.o): override CFLAGS += -std=gnu11 -isystem $(includedir_server) -Wno-unused-parameter

$(OBJS): Makefile cvrptw.control
-include $(OBJS:.o=.d)

# Our functions and the type cvrptw_stop get their schema here: sql/extension/00_guard.sql says why.
QUALIFY = -e 's/_cvrptw_|cvrptw_([a-z0-9_]+\(|stop([^a-z_]|$$))/@extschema@.&/g'

$(CREATE_SQL): $(SQL_SOURCES) $(wildcard sql/extension) Makefile
	@mkdir -p $(@D)
	sed -E $(QUALIFY) $(SQL_SOURCES) </dev/null >$@

# An upgrade keeps the types and replaces every function in place, so views and grants stay. The internal functions
# that a release no longer has are dropped in sql/upgrade/retired.sql, if there are any.
UPGRADE_SOURCES = $(filter-out %_types.sql,$(SQL_SOURCES)) $(wildcard sql/upgrade/retired.sql)
$(UPGRADE_SQL): $(UPGRADE_SOURCES) $(wildcard sql/extension sql/upgrade) Makefile
	@mkdir -p $(@D)
	sed -E $(QUALIFY) -e 's/^CREATE (FUNCTION|AGGREGATE)/CREATE OR REPLACE \1/' \
		-e '/^.echo /s/CREATE EXTENSION cvrptw CASCADE/ALTER EXTENSION cvrptw UPDATE/' $(UPGRADE_SOURCES) </dev/null >$@

# The page of cvrptw_html goes into the library as bytes. Its modules become one script, in which main.js comes last.
PAGE_SCRIPTS := $(sort $(wildcard src/page/*/*.js)) src/page/main.js
PAGE_STYLES := $(sort $(wildcard src/page/styles/*.css))
src/pg/functions/page.o: build/page/page.inc
build/page/page.inc: src/page/page.html $(PAGE_SCRIPTS) $(PAGE_STYLES) Makefile
	@mkdir -p $(@D)
	cat $(PAGE_STYLES) >$(@D)/page.css
	sed -e '/^import {$$/,/^} from /d' -e '/^import /d' -e 's/^export //' $(PAGE_SCRIPTS) >$(@D)/page.js
	sed -e '/<style>/r $(@D)/page.css' -e '/<script type="module">/r $(@D)/page.js' $< >$(@D)/page.html
	od -An -v -tu1 $(@D)/page.html | sed 's/[0-9][0-9]*/&,/g' >$@

include scripts/develop.mk
