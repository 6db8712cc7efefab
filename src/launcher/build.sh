# Keeps a runnable build of the checkout at $root. Sourced by ./macaw and benchmarks/run.
#
# Each build is made from a copy of the sources, in a directory of its own, so it shares nothing
# with another build or with "mvn verify". Renaming the file "current" publishes it: that file
# names the directory, and is as old as the sources that were copied.

builds=$root/target/launcher
jvm_options=$root/src/launcher/jvm.options
models=$root/examples/models
. "$root/src/launcher/jvm.sh"

# Sets $build to the directory that holds an up-to-date macaw.jar and macaw.jsa.
ensure_build() {
  if ! is_fresh; then
    (build_once) </dev/null >&2
    read -r build <"$builds/current"
  fi
  build=$builds/$build
}

# Runs a command at the root, with everything that goes into a build as its last arguments.
with_sources() (
  cd "$root"
  "$@" pom.xml .mvn src/launcher examples/models ./*/pom.xml ./*/src/main
)

# Directories count too, since deleting a file changes only its directory.
changed() {
  find "$@" -newer "$builds/current"
}

is_fresh() {
  [ -f "$builds/current" ] && read -r build <"$builds/current" &&
    [ -f "$builds/$build/macaw.jar" ] && [ -z "$(with_sources changed)" ]
}

build_once() {
  for tool in "$java" mvn; do
    command -v "$tool" >/dev/null || give_up "$tool is missing; Macaw needs JDK 17 or later and Maven"
  done
  mkdir -p "$builds" || give_up "cannot write to $builds"
  # The lock only saves work: without flock, builds that overlap are each complete.
  if command -v flock >/dev/null; then
    exec 9>"$builds/lock"
    flock 9
  fi
  is_fresh && return

  [ -t 2 ] && echo "Building Macaw..."
  draft=$(mktemp -d "$builds/build.XXXXXX")
  trap 'rm -rf "$draft"' EXIT
  trap 'exit 130' HUP INT TERM
  chmod a+rx "$draft"
  basename "$draft" >"$draft/current"
  compile
  archive_classes "$draft/macaw.jar" "$draft"
  trap - EXIT
  publish
}

compile() {
  mkdir "$draft/sources"
  with_sources tar cf - | tar xf - -C "$draft/sources"
  (cd "$draft/sources" &&
    mvn -B -q -Dquick -Dmaven.test.skip -Dmoditect.skip -Plauncher -pl cli -am package) >"$draft/log" 2>&1 || {
    cat "$draft/log"
    give_up "the build failed"
  }
  mv "$draft/sources/cli/target/macaw.jar" "$draft"
  rm -rf "$draft/sources" "$draft/log"
}

# The build that is replaced stays for some minutes, for a run that is just starting from it.
publish() {
  if [ -f "$builds/current" ]; then
    touch -c "$builds/$(cat "$builds/current")"
  fi
  mv -f "$draft/current" "$builds/current"
  find "$builds" -maxdepth 1 -name 'build.*' -mmin +10 -exec rm -rf {} +
}

give_up() {
  echo "error: $1"
  exit 1
}
