#!/usr/bin/env bash
# Installs the Debian packages that `npm run test:servers` needs and this machine lacks, and any that are given as
# arguments. Maven fetches the jars of Fuseki, RDF4J and OpenSearch when a test first starts them.
set -euo pipefail

missing=("$@")
# The -bin package holds only programs. Unlike virtuoso-opensource-7, it sets up no service and starts no daemon.
command -v virtuoso-t >/dev/null || missing+=(virtuoso-opensource-7-bin)
command -v javac >/dev/null || missing+=(default-jdk-headless)
command -v mvn >/dev/null || missing+=(maven)
[ ${#missing[@]} -gt 0 ] || exit 0

as_root=()
[ "$(id -u)" -eq 0 ] || as_root=(sudo)
"${as_root[@]}" apt-get update
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${missing[@]}"
