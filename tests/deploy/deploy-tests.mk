# make test-deploy      installing, the package, fleets behind nginx, and the manifests
# make test-container   builds and runs the Dockerfile, with no Docker engine; needs root
# make test-bare        `make run` and `make test` on a Debian 13 that has only make; needs root
# All install missing packages.

.PHONY: test-deploy test-container test-bare deploy-packages

DEPLOY_MODULES := tests/deploy/node_modules/.package-lock.json

deploy-packages:
	@$(SETUP) install build optional deploy/debian/packages tests/deploy/packages

$(DEPLOY_MODULES): tests/deploy/package.json tests/deploy/package-lock.json | deploy-packages
	cd tests/deploy && npm ci --include=dev --ignore-scripts

test-deploy: $(DEPLOY_MODULES)
	@$(MAKE) $(SUBMAKE_FLAGS) all
	BUILD='$(BUILD)' bash tests/deploy/run.sh install package rollout+ clone fleet gateway manifests

test-container test-bare: test-%:
	@$(SETUP) install tests/deploy/container-packages
	bash tests/deploy/run.sh $*
