# make test-compat-npm   runs a program written for the 1.1.0 npm package against today's; part of test-compat

.PHONY: test-compat-npm

test-compat: test-compat-npm
test-compat-npm:
	@$(MAKE) $(SUBMAKE_FLAGS) $(NODE_MODULES) $(NPM_INSTALLED)
	@$(NODE_TEST) tests/compat/npm/run.test.js
