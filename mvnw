#!/bin/sh
# Runs the Maven on PATH when it is 3.8.7 or newer, and otherwise a pinned release that it downloads once.
#   MVNW_DISTRIBUTION_URL  another address of a Maven tar.gz, with its SHA-512 at <address>.sha512
#   MAVEN_USER_HOME        where downloads are kept, under mvnw/ (default: ~/.m2)
set -eu

pinned=3.9.16
url=${MVNW_DISTRIBUTION_URL:-https://archive.apache.org/dist/maven/maven-3/$pinned/binaries/apache-maven-$pinned-bin.tar.gz}

fail() {
  printf 'mvnw: %s\n' "$1" >&2
  exit 1
}

has() {
  command -v "$1" >/dev/null 2>&1
}

recent_maven_on_path() {
  has mvn && mvn --batch-mode --version 2>/dev/null | awk '
    match($0, /Apache Maven [0-9]+\.[0-9]+\.[0-9]+/) {
      split(substr($0, RSTART + 13, RLENGTH - 13), part, ".")
      recent = part[1] * 1000000 + part[2] * 1000 + part[3] >= 3008007
    }
    END { exit !recent }'
}

download() {
  if has curl; then
    curl --fail --silent --show-error --location --connect-timeout 30 --output "$2" --url "$1"
  elif has wget; then
    wget --quiet --timeout=30 --tries=2 --output-document="$2" -- "$1"
  else
    fail "neither curl nor wget is on PATH. Install one of them, or Maven 3.8.7 or newer."
  fi
}

sha512() {
  if has sha512sum; then sha512sum; else shasum -a 512; fi | awk '{ print $1 }'
}

install_maven() {
  has sha512sum || has shasum || fail "neither sha512sum nor shasum is on PATH, so a download could not be checked."
  shown=$(printf '%s' "$url" | sed 's#://[^/]*@#://#')
  printf 'mvnw: no Maven 3.8.7 or newer on PATH; downloading %s\n' "$shown" >&2
  mkdir -p "$cache"
  work=$(mktemp -d "$cache/download.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM
  advice="Install Maven 3.8.7 or newer, or set MVNW_DISTRIBUTION_URL to another copy."
  download "$url" "$work/maven.tar.gz" || fail "cannot download $shown. $advice"
  download "$url.sha512" "$work/published" || fail "cannot download the checksum $shown.sha512. $advice"
  published=$(awk 'NR == 1 { sub(/\r$/, ""); print tolower($1) }' "$work/published")
  [ "$(sha512 <"$work/maven.tar.gz")" = "$published" ] || fail "$shown does not match its published SHA-512. $advice"
  # Unpacked beside its final place and then renamed, so that no other run ever sees half a Maven.
  mkdir "$work/$key"
  tar -xzf "$work/maven.tar.gz" -C "$work/$key" --strip-components=1 || fail "$shown is no tar.gz. $advice"
  [ -x "$work/$key/bin/mvn" ] || fail "$shown holds no bin/mvn. $advice"
  mv "$work/$key" "$cache/" 2>/dev/null || [ -x "$cache/$key/bin/mvn" ] || fail "cannot replace $cache/$key. Delete it."
  rm -rf "$work"
}

if recent_maven_on_path; then
  exec mvn "$@"
fi

cache=${MAVEN_USER_HOME:-$HOME/.m2}/mvnw
key=maven-$(printf '%s' "$url" | cksum | awk '{ print $1 }')
[ -x "$cache/$key/bin/mvn" ] || install_maven
exec "$cache/$key/bin/mvn" "$@"
