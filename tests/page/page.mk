# The page of --emit html, and the linters for all JavaScript.

NODE_TOOLS = puppeteer-core@23.11.1 eslint@9.13.0 @eslint/js@9.13.0 globals@15.11.0 typescript@5.6.3
NODE_MODULES = $(abspath $(BUILD))/node/node_modules
DEPS += deps-page
HELP += test-page 'the page of --emit html, in Chromium and Firefox; it needs deps-page'
deps-page_PACKAGES = $(NODE_PACKAGES) chromium firefox-esr fonts-dejavu-core

.PHONY: test-page lint-javascript
$(BUILD)/node/installed: tests/page/page.mk
	@mkdir -p $(@D)
	npm install --silent --no-save --no-package-lock --prefix $(@D) $(NODE_TOOLS)
	@touch $@

test-page: all $(BUILD)/node/installed
	set -e; for browser in chrome firefox; do \
	    BROWSER=$$browser PATH='$(abspath $(BUILD))':"$$PATH" NODE_PATH='$(NODE_MODULES)' \
	    node --test tests/page/page.cjs; \
	done

lint: lint-javascript
lint-javascript: $(BUILD)/node/installed
	NODE_PATH='$(NODE_MODULES)' '$(NODE_MODULES)/.bin/eslint' -c tests/page/eslint.config.cjs templates tests
	'$(NODE_MODULES)/.bin/tsc' --allowJs --checkJs --strict --noEmit --target es2022 templates/page/*.js
