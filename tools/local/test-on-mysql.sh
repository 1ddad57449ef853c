#!/usr/bin/env bash
# Runs the API tests on MySQL itself. Debian has only MariaDB, so the server comes from conda-forge.
set -euo pipefail

if ! command -v micromamba >/dev/null; then
  echo 'Not run on MySQL: there is no micromamba to install it with.'
  exit 0
fi

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
# 8.4 is a long-term release. Without a version, a new short-lived one could fail a change that has no fault.
micromamba create --yes --quiet --prefix "$folder/mysql" --override-channels --channel conda-forge mysql-server=8.4
MYSQLD="$folder/mysql/bin/mysqld" npm run test:mysql
