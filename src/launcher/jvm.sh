# Starts Macaw's JVM, for a checkout and for an installation alike.
# The caller sets $jvm_options to the file of that name, and $models to the examples' directory.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
main=org.macaw.cli.internal.command.Main

# run_macaw CLASSPATH ARCHIVE ARGUMENT...: becomes Macaw. The class archive need not exist.
run_macaw() {
  classpath=$1
  archive=$2
  shift 2
  # Naming a missing archive would turn off the JDK's own too.
  [ -s "$archive" ] || archive=

  # Java decodes arguments and file names by the locale, and the default one knows only ASCII.
  # It also stands in for one that is not installed, of which "locale" complains.
  case $(locale charmap 2>&1) in
    *ANSI_X3.4* | *ASCII* | *locale*) export LC_ALL=C.UTF-8 ;;
  esac
  terminal=false
  [ -t 2 ] && terminal=true

  # MACAW_JAVA_OPTS is split into words, and comes last so that it wins.
  set -f
  collector=-XX:+UseSerialGC
  case ${MACAW_JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-} in
    *-XX:+Use*GC*) collector= ;;
  esac
  exec "$java" "@$jvm_options" $collector ${archive:+"-XX:SharedArchiveFile=$archive"} \
    "-Dmacaw.terminal=$terminal" ${MACAW_JAVA_OPTS:-} -cp "$classpath" "$main" "$@"
}

# archive_classes CLASSPATH DIRECTORY: saves the classes that typical commands load as macaw.jsa,
# ready to map into memory at the next start. Macaw runs without it, only slower, so a failure
# here is not an error.
archive_classes() (
  classpath=$1
  into=$2
  record_classes table compare "$models/early-reply.macaw" --precision 0.1
  record_classes json solve "$models/cold-start.macaw" --set room=9 --json
  record_classes prism solve "$models/repair.sm" --set machines=9 --json \
    --property 'S=? [ "whole" ]; R{"repairs"}=? [ S ]'
  record_classes paths solve "$models/repair.sm" \
    --property 'P=? [ F<=9 "room_down" ]; R=? [ C<=9 ]; R=? [ F "room_down" ]'
  # This chain is wide and large enough to be solved by iteration, on two cores.
  cat >"$into/wide.sm" <<'MODEL'
ctmc
module Aa a : [0..4]; [] a < 4 -> 1 : (a' = a + 1); [] a > 0 -> 2 : (a' = 0); endmodule
module Ab = Aa [a = b] endmodule
module Ac = Aa [a = c] endmodule
module Ad = Aa [a = d] endmodule
module Ae = Aa [a = e] endmodule
module Af = Aa [a = f] endmodule
module Ag = Aa [a = g] endmodule
MODEL
  record_classes wide solve "$into/wide.sm" --property 'S=? [ a = 4 ]; P=? [ F<=1 a + b = 8 ]'
  # Each list numbers its classes from zero, so the numbers must go.
  cat "$into"/loaded* 2>/dev/null | sed 's/ id: [0-9]*$//' | awk '!seen[$0]++' >"$into/classes"
  if "$java" -Xshare:dump "-XX:SharedClassListFile=$into/classes" \
    "-XX:SharedArchiveFile=$into/partial.jsa" -cp "$classpath" >/dev/null 2>&1; then
    mv -f "$into/partial.jsa" "$into/macaw.jsa"
  fi
  rm -f "$into"/loaded* "$into/wide.sm" "$into/classes" "$into/partial.jsa"
)

record_classes() {
  list=$into/loaded-$1
  shift
  "$java" "@$jvm_options" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$list" \
    -cp "$classpath" "$main" "$@" >/dev/null 2>&1 || true
}
