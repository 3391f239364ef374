# docker build -t celltex .                  the server
# docker build --target npm --output . .     the npm package, as ./celltex-VERSION.tgz

# In each stage the packages come first, so that a change to the code reuses their layer.
FROM debian:trixie-slim AS tools
WORKDIR /src
# dpkg-dev brings make.
COPY deploy/setup.sh deploy/debian/packages /tmp/
RUN sh /tmp/setup.sh install build optional /tmp/packages

FROM tools AS build
COPY . .
RUN make deb

FROM tools AS build-npm
COPY src/npm/packages /tmp/npm-packages
RUN sh /tmp/setup.sh install /tmp/npm-packages
COPY . .
RUN make npm

FROM scratch AS npm
COPY --from=build-npm /src/build/celltex-*.tgz /

FROM debian:trixie-slim
# The package names the libraries it needs, so there is no second list to keep.
COPY --from=build /src/build/celltex_*.deb /tmp/
RUN apt-get update -qq \
    && apt-get install -y -qq --no-install-recommends /tmp/celltex_*.deb \
    && apt-get clean \
    && rm -rf /tmp/celltex_*.deb /var/lib/apt/lists/*
# A number, so that Kubernetes can tell that it is not root.
USER 65532:65532
# Every address: IPv4, and IPv6 where the host has it.
ENV CELLTEX_HOST=::
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=5s CMD ["celltex", "health"]
ENTRYPOINT ["celltex"]
CMD ["serve"]
