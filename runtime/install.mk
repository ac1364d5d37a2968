# Installing, with the usual directory variables of GNU's makefiles. PREFIX is another name for prefix.

PREFIX ?= /usr/local
prefix ?= $(PREFIX)
exec_prefix ?= $(prefix)
bindir ?= $(exec_prefix)/bin
libdir ?= $(exec_prefix)/lib
includedir ?= $(prefix)/include
datarootdir ?= $(prefix)/share
datadir ?= $(datarootdir)
mandir ?= $(datarootdir)/man
man1dir ?= $(mandir)/man1
docdir ?= $(datarootdir)/doc/qbfc
pythondir = $(datadir)/qbfc/python
cmakedir = $(libdir)/cmake/qbfc

# $(call relative,FROM,TO) is the way from one folder to another. The installed files find each other
# by such ways, so that the whole tree may be moved.
relative = $(shell awk 'BEGIN { n = split(ARGV[1], a, "/+"); m = split(ARGV[2], b, "/+"); \
	n -= a[n] == ""; for (i = 1; i <= n && i <= m && a[i] == b[i]; i++); way = "."; \
	for (k = i; k <= n; k++) way = way "/.."; for (; i <= m; i++) way = way "/" b[i]; \
	sub(/^\.\//, "", way); print way }' '$(1)' '$(2)')

# What qbfc needs for --cflags and --libs. It is rebuilt when that changes.
$(BUILD)/gen/places.h: FORCE
	@printf '#define %s "%s"\n' INCLUDE_FROM_BIN '$(call relative,$(bindir),$(includedir))' \
	    LIB_FROM_BIN '$(call relative,$(bindir),$(libdir))' DROP_UNUSED '$(DROP_UNUSED)' \
	    RUNTIME_LIBS '$(RUNTIME_LIBS)' | gen/if_changed.sh $@

$(BUILD)/gen/flags.o: $(BUILD)/gen/places.h

PYTHON_FOLDERS = qbfc qbfc/analytic qbfc/startup
PYTHON_FILES = $(patsubst runtime/python/%,%,$(wildcard $(PYTHON_FOLDERS:%=runtime/python/%/*.*)))
# The folder under the prefix in which python3 looks for packages, if there is one.
PYTHON_SITE = $(shell python3 -I -c 'import site, sys; print(*[p for p in site.getsitepackages() + \
	[site.getusersitepackages()] if p.startswith(sys.argv[1] + "/lib/")][:1])' '$(prefix)' 2>/dev/null)
# The manual and the examples keep their places, so that their links and commands work.
DOC_FILES = README.md CHANGELOG.md LICENSE $(wildcard docs/*.md docs/*.png) \
	$(shell find examples -type f ! -name '*.mk' ! -name '*.pyc')
LIBRARIES = $(BUILD)/libqbfc.a $(wildcard $(BUILD)/libqbfc-mpi.a)

# $(call at,FOLDER,NAMES) gives the installed files, and $(call put,MODE,FILE) installs its input.
at = $(foreach name,$(2),'$(DESTDIR)$(1)/$(name)')
put = >$(2) && chmod $(1) $(2)

# The runtime is a static library, so a generated program needs nothing of qbfc when it runs.
.PHONY: install uninstall
install: all $(LIBRARIES)
	install -d $(call at,$(bindir),.) $(call at,$(includedir),qbfc) $(call at,$(libdir),pkgconfig) \
	    $(call at,$(cmakedir),.) $(call at,$(man1dir),.) $(call at,$(pythondir),$(PYTHON_FOLDERS))
	install -m 755 $(BUILD)/qbfc $(call at,$(bindir),.)
	install -m 644 runtime/include/qbfc.h $(call at,$(includedir),.)
	install -m 644 runtime/include/qbfc/*.h $(call at,$(includedir),qbfc)
	install -m 644 $(LIBRARIES) $(call at,$(libdir),.)
	install -m 644 docs/qbfc.1 $(call at,$(man1dir),.)
	install -d $(call at,$(docdir),$(sort $(dir $(DOC_FILES))))
	for file in $(DOC_FILES); do \
	    mode=644; [ ! -x $$file ] || mode=755; \
	    install -m $$mode $$file '$(DESTDIR)$(docdir)'/$$file || exit; \
	done
	for file in $(PYTHON_FILES); do \
	    install -m 644 runtime/python/$$file '$(DESTDIR)$(pythondir)'/$$file || exit; \
	done
	sed 's|"../../../../bin/|"$(call relative,$(pythondir)/qbfc,$(bindir))/|' \
	    runtime/python/qbfc/tools.py $(call put,644,$(call at,$(pythondir),qbfc/tools.py))
	for tool in $(call at,$(bindir),qbfc-ladder qbfc-sweep); do \
	    sed 's|"../share/qbfc/python"|"$(call relative,$(bindir),$(pythondir))"|' \
	        runtime/python/qbfc-ladder $(call put,755,"$$tool") || exit; \
	done
	site='$(PYTHON_SITE)'; [ -z "$$site" ] || { install -d '$(DESTDIR)'"$$site" && \
	    echo '$(pythondir)' $(call put,644,'$(DESTDIR)'"$$site/qbfc.pth"); }
	sed -e 's|/../../../bin"|/$(call relative,$(cmakedir),$(bindir))"|' \
	    -e 's|/../../../include"|/$(call relative,$(cmakedir),$(includedir))"|' \
	    runtime/cmake/qbfcConfig.cmake $(call put,644,$(call at,$(cmakedir),qbfcConfig.cmake))
	sed 's/@VERSION@/$(VERSION)/' runtime/cmake/qbfcConfigVersion.cmake.in \
	    $(call put,644,$(call at,$(cmakedir),qbfcConfigVersion.cmake))
	{ printf '%s\n' 'prefix=$(prefix)' 'includedir=$(includedir)' 'libdir=$(libdir)' | \
	      sed -e '2,$$s|=$(prefix)/|=$${prefix}/|' -e 's/ /\\ /g'; \
	  sed 's/@VERSION@/$(VERSION)/; s/@LIBS@/$(DROP_UNUSED) -lqbfc $(filter-out -lmpfr -lgmp,$(RUNTIME_LIBS))/' \
	      runtime/qbfc.pc.in; \
	} $(call put,644,$(call at,$(libdir),pkgconfig/qbfc.pc))

uninstall:
	rm -f $(call at,$(bindir),qbfc qbfc-ladder qbfc-sweep) $(call at,$(man1dir),qbfc.1) \
	    $(call at,$(includedir),$(PUBLIC_HEADERS:runtime/include/%=%)) \
	    $(call at,$(libdir),libqbfc.a libqbfc-mpi.a pkgconfig/qbfc.pc) \
	    $(call at,$(cmakedir),qbfcConfig.cmake qbfcConfigVersion.cmake) \
	    $(call at,$(pythondir),$(PYTHON_FILES)) $(call at,$(docdir),$(DOC_FILES))
	rm -rf $(call at,$(pythondir),$(PYTHON_FOLDERS:%=%/__pycache__))
	site='$(PYTHON_SITE)'; [ -z "$$site" ] || rm -f '$(DESTDIR)'"$$site/qbfc.pth"
