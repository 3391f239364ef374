# make test-browser   the playground, the recipes and /openapi.json, in headless Chromium
# make lint-js        ESLint on all JavaScript, and TypeScript's checks on the playground
# Both install missing packages. CHROMIUM=/path/to/browser picks a browser other than PATH's.

.PHONY: test-browser lint-js browser-packages

BROWSER_DIR := tests/browser
NODE_BIN := $(BROWSER_DIR)/node_modules/.bin
# npm writes this file last.
NODE_MODULES := $(BROWSER_DIR)/node_modules/.package-lock.json

browser-packages:
	@$(SETUP) install build optional $(BROWSER_DIR)/packages

$(NODE_MODULES): $(BROWSER_DIR)/package.json $(BROWSER_DIR)/package-lock.json | browser-packages
	cd $(BROWSER_DIR) && npm ci --include=dev

# One file, and so one browser, at a time.
test-browser: $(NODE_MODULES)
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/celltex
	@failed=0; for file in $(BROWSER_DIR)/*.test.js; do \
		CELLTEX='$(abspath $(BUILD))/celltex' node --test --test-reporter=spec $$file || failed=1; \
	done; exit $$failed

lint-js: $(NODE_MODULES)
	$(NODE_BIN)/eslint --config $(BROWSER_DIR)/eslint.config.js --max-warnings 0 .
	$(NODE_BIN)/tsc --project $(BROWSER_DIR)/tsconfig.json
