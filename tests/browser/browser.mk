# make test-browser   the playground, the recipes and /openapi.json, in headless Chromium
# make test-npm       the npm package: in Node, on the command line, under Vite and in Chromium
# make lint-js        ESLint on all JavaScript, and TypeScript's checks on the playground and the npm package
# All install missing packages. CHROMIUM=/path/to/browser picks a browser other than PATH's.

.PHONY: test-browser test-npm lint-js browser-packages bench-packages

BROWSER_DIR := tests/browser
NODE_BIN := $(BROWSER_DIR)/node_modules/.bin
# npm writes this file last.
NODE_MODULES := $(BROWSER_DIR)/node_modules/.package-lock.json

browser-packages:
	@$(SETUP) install build optional $(BROWSER_DIR)/packages

$(NODE_MODULES): $(BROWSER_DIR)/package.json $(BROWSER_DIR)/package-lock.json | browser-packages
	cd $(BROWSER_DIR) && npm ci --include=dev

# The packed file, installed in an empty folder as a user would. Tests copy it from there.
NPM_INSTALLED := $(BUILD)/npm/installed/node_modules/.package-lock.json
PRINT_IMPORTER := echo 'export default (name) => import(name);'

$(NPM_INSTALLED): $(BUILD)/celltex-$(VERSION).tgz
	@rm -rf $(dir $(@D)) && mkdir -p $(dir $(@D))
	cd $(dir $(@D)) && echo '{}' >package.json && \
		$(PRINT_IMPORTER) >import.mjs && \
		npm install --prefer-offline --no-audit --no-fund --loglevel=error '$(abspath $<)'

NODE_TEST = CELLTEX='$(abspath $(BUILD))/celltex' node --test --test-reporter=spec
# The tests that drive the playground. axe-core would only see the same page again.
test-browser: ON_BOTH_SERVERS = $(filter-out %/accessibility.test.js, \
	$(shell grep -l openPlayground $(BROWSER_DIR)/*.test.js))

# The frameworks that build the projects of tests/npm/stacks.
NPM_FRAMEWORKS := $(BUILD)/npm/stacks/node_modules/.package-lock.json

$(NPM_FRAMEWORKS): $(addprefix tests/npm/stacks/,package.json package-lock.json .npmrc) \
		| browser-packages
	@mkdir -p $(dir $(@D)) && cp $^ $(dir $(@D))
	cd $(dir $(@D)) && npm ci --include=dev --prefer-offline --loglevel=error

test-npm: $(NPM_FRAMEWORKS)

# One file, and so one browser, at a time.
test-browser test-npm: test-%: $(NODE_MODULES)
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/celltex $(NPM_INSTALLED)
	@failed=0; for file in tests/$*/*.test.js; do \
		$(NODE_TEST) $$file || failed=1; \
	done; for file in $(ON_BOTH_SERVERS); do \
		echo "Against npx celltex serve: $$file"; SERVER=npm $(NODE_TEST) $$file || failed=1; \
	done; exit $$failed

bench: bench-packages
bench-packages: $(NODE_MODULES)
	@$(MAKE) $(SUBMAKE_FLAGS) $(NPM_INSTALLED)

# The package is checked where it is staged, beside the files that are generated for it.
lint-js: $(NODE_MODULES)
	$(NODE_BIN)/eslint --config $(BROWSER_DIR)/eslint.config.js --max-warnings 0 .
	$(NODE_BIN)/tsc --project $(BROWSER_DIR)/tsconfig.json
	@$(MAKE) $(SUBMAKE_FLAGS) $(NPM_STAGE)/package.json
	@ln -sfn '$(abspath $(BROWSER_DIR))/node_modules' $(NPM_STAGE)/node_modules
	$(NODE_BIN)/tsc --project $(NPM_STAGE)/tools/tsconfig.json
