# Builds what a command needs in a checkout. The fastmra script reads this in, with $root and fail defined.
# shellcheck shell=bash disable=SC2154

# is_stale JAR MODULE...: whether the jar is missing, or older than a source or a pom of one of the modules.
is_stale() {
  local jar=$1 module sources=("$root/pom.xml")
  shift
  for module in "$@"; do
    sources+=("$root/$module/pom.xml" "$root/$module/src")
  done
  [ ! -f "$jar" ] || [ -n "$(find "${sources[@]}" \( -name test -o -name __pycache__ \) -prune \
    -o -newer "$jar" -print 2>/dev/null)" ]
}

# The lock is a symbolic link to its owner's process id: one step both takes it and signs it.
take_lock() {
  local owner waiting='' misses=0
  until ln -s $$ "$lock" 2>/dev/null; do
    if ! owner=$(readlink "$lock"); then
      misses=$((misses + 1))
      [ "$misses" -lt 10 ] || fail "The link $lock cannot be made; delete it, or move the checkout to a disk with links."
      continue
    fi
    if kill -0 "$owner" 2>/dev/null || ps -p "$owner" >/dev/null 2>&1; then
      [ -n "$waiting" ] || echo "Waiting for the build that process $owner started..." >&2
      waiting=yes
      sleep 1
    elif [ "$(readlink "$lock")" = "$owner" ]; then
      rm -f "$lock"
    fi
  done
  trap 'rm -f "$lock"' EXIT
}

# build JAR MODULE [MODULE IT USES]...: builds the module if its jar is stale. The jar's folder is made anew.
build() {
  local jar=$1 module=$2 started=$root/target/build-started said
  lock=$root/target/build-lock
  # While a build runs, a jar that looks new may be half written.
  is_stale "$@" || [ -L "$lock" ] || return 0
  command -v mvn >/dev/null || fail "This checkout must be built, but Maven was not found; install Maven 3.8 or later."
  { mkdir -p "$root/target" 2>/dev/null && [ -w "$root/target" ]; } ||
    fail "This checkout must be built, but $root is not writable; copy it to a folder of your own."
  take_lock
  if is_stale "$@"; then
    echo "Building $module; this happens on first use and when the sources change..." >&2
    touch "$started"
    # Removed, not overwritten: a JVM that is still running keeps the jars that it has open.
    rm -rf "$(dirname "$jar")"
    # Maven's words are shown only if it fails: some versions print escape codes and warnings even when quiet.
    if ! said=$(cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip -pl "$module" -am package </dev/null 2>&1); then
      printf '%s\n' "${said//$'\e'\[0m/}" >&2
      fail "The build failed; Maven's messages above say why."
    fi
    # A source that was saved during the build must count as newer.
    touch -r "$started" "$jar"
  fi
  rm -f "$lock"
  trap - EXIT
}

# build_for COMMAND: builds the program. Spark is optional, and the two commands that build it end here.
build_for() {
  local jar
  case $1 in
    spark-home)
      build "$root/lib/spark/target/spark/fastmra-spark.jar" lib/spark lib/core
      exec printf '%s\n' "$root/lib/spark/target/spark"
      ;;
    spark-jar)
      jar=$root/lib/spark/submit/target/jar/fastmra-submit.jar
      build "$jar" lib/spark/submit lib/spark kernel lib/notebook lib/core
      exec printf '%s\n' "$jar"
      ;;
  esac
  build "$root/kernel/target/lib/fastmra-kernel.jar" kernel lib/notebook lib/core
  [ "$1" != bench ] || build "$root/lib/bench/target/lib/fastmra-bench.jar" lib/bench kernel lib/notebook lib/core
}
